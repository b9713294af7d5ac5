import { transitionKindSchema } from '../../formats/transition.ts';
import { type Example, SECTIONS } from './examples.ts';

/** The examples change at 2 s, so these show them before, during and after. */
export const MOMENTS_MS = [1750, 2250, 4500];
export const TRANSITIONS = transitionKindSchema.options;

export const pictureOf = (name: string) => `images/gallery/${name}.webp`;
const heading = (name: string) => name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');

function row(name: string, description: string, json: string): string {
  const picture = `<img src="${pictureOf(name)}" alt="${heading(name)}" width="320">`;
  const table = `<table><tr><td valign="top" width="340">${picture}</td><td>\n\n\`\`\`json\n${json.trim()}\n\`\`\`\n\n</td></tr></table>`;
  return [`### ${heading(name)}`, description, table].filter(Boolean).join('\n\n');
}

/** The text of docs/gallery.md. */
export function galleryPage(examples: readonly Example[]): string {
  const moments = MOMENTS_MS.map((timeMs) => `${timeMs / 1000} s`).join(', ');
  const parts = [
    '# Gallery',
    `Every element, path kind, action and transition of [design JSON](design.md), in the default style. Each picture shows\nits design at ${moments}. These have no narration, so their cues are milliseconds; in a video, use words.`,
    '`npm run gallery` writes this page from the model-written designs in [examples/gallery](../examples/gallery).',
    ...SECTIONS.flatMap((section) => [
      `## ${heading(section)}`,
      ...examples
        .filter((example) => example.section === section)
        .map(({ name, design, json }) => row(name, design.summary ?? '', json)),
    ]),
    '## Transitions',
    "A scene's `transition` in [video.json](projects.md#videojson) says how it comes in. In `direction.json`, give the kind alone.",
    ...TRANSITIONS.map((kind) => row(kind, '', `{ "kind": "${kind}", "durationMs": ${kind === 'cut' ? 0 : 1000} }`)),
  ];
  return `${parts.join('\n\n')}\n`;
}
