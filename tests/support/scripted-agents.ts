import type { Answer, SeenRequest } from './model-servers.ts';

export const LINES = ['The wind pushes on the sails of the mill.', 'The sails turn a stone that grinds the wheat.'];
export const SCRIPT = `# Windmills\n\n${LINES.join('\n\n')}\n`;
export const SECONDS = 8;

export const DIRECTION = {
  cast: [{ id: 'mill', label: 'Mill', color: 'primary', asset: 'mill' }],
  assets: [
    { name: 'mill', description: 'A windmill from the front.', parts: ['sails'] },
    { name: 'wheat', description: 'An ear of wheat.', search: ['wheat'] },
  ],
  scenes: [
    {
      narration: LINES[0],
      idea: 'Wind pushes.',
      visual: 'A mill.',
      cast: ['mill'],
      beats: [{ at: 'sails', show: 'Turn' }],
    },
    { narration: LINES[1], idea: 'Stone grinds.', visual: 'Wheat.', assets: ['wheat'] },
  ],
};

export const drawing = (fill: string) =>
  `<svg viewBox="0 0 100 100" data-orientation="0"><path d="M35 100L45 40H55L65 100Z" fill="${fill}"/>` +
  '<g id="sails" data-pivot="50 40"><path d="M15 36H85V44H15ZM46 5H54V75H46Z" fill="var(--sw-accent)"/></g></svg>';

const design = (name: string, label: string) =>
  JSON.stringify({ formatVersion: 1, elements: [{ type: 'asset', id: name, name, label }] });

/** A sound reply to each request of a video at draft quality, by the request's label. */
export function goodReply({ label }: Pick<SeenRequest, 'label'>): Extract<Answer, string> {
  if (label.startsWith('writer')) return SCRIPT;
  if (label.startsWith('director')) return JSON.stringify(DIRECTION);
  if (label.startsWith('asset-mill-review')) return 'KEEP';
  if (label.startsWith('asset-mill')) return drawing('currentColor');
  if (label.startsWith('asset-wheat')) return 'USE lucide:wheat';
  if (label.startsWith('scene-0-designer')) return design('mill', 'Mill');
  if (label.startsWith('scene-1-designer')) return design('wheat', 'Wheat');
  throw new Error(`No reply is scripted for ${label}.`);
}
