import type { ElementOf } from '../../../formats/design/design.ts';
import type { FixedShot, SceneReading } from './shot.ts';

const MORPH_MS = 1400;

/** The lines that hold a word, if that singles some out. */
function linesWith(code: string, lemma: string): number[] {
  const lines = code.split('\n');
  const has = (line: string) =>
    line
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .split(/[^a-z]+/)
      .includes(lemma);
  const found = lines.flatMap((line, at) => (has(line) ? [at + 1] : []));
  return found.length <= lines.length / 2 ? found : [];
}

/** Code that morphs through its versions, with the lines in focus that the narration names. */
export function codeShot(versions: string[], language: string | undefined, scene: SceneReading): FixedShot {
  return {
    atMs: 0,
    lastMs: scene.durationMs,
    draw({ area, cue, id, startMs, endMs }) {
      const shareMs = (endMs - startMs) / (versions.length + 0.5);
      const starts = versions.map((_, at) => {
        const evenMs = startMs + at * shareMs;
        const opening = scene.tokens.find(
          (token) => token.opensSentence && Math.abs(token.startMs - evenMs) < shareMs / 5,
        );
        return at === 0 ? startMs : (opening?.startMs ?? evenMs);
      });
      const steps: NonNullable<ElementOf<'code'>['steps']> = [];
      versions.forEach((code, at) => {
        let lastMs = starts[at] ?? startMs;
        let focused = '';
        if (at > 0) steps.push({ at: cue(lastMs), code, focus: [] });
        for (const { pos, lemma, startMs: ms } of scene.tokens) {
          const isInTime = ms > lastMs + (focused ? 800 : MORPH_MS) && ms < (starts[at + 1] ?? endMs) - 1000;
          const focus = isInTime && (pos === 'noun' || pos === 'verb') ? linesWith(code, lemma) : [];
          if (focus.length === 0 || focus.join() === focused) continue;
          steps.push({ at: cue(ms), focus });
          [lastMs, focused] = [ms, focus.join()];
        }
        if (focused && at === versions.length - 1)
          steps.push({ at: cue(Math.max(lastMs + 900, endMs - 1200)), focus: [] });
      });
      return [
        {
          type: 'code',
          id: id('code'),
          ...area,
          code: versions[0] ?? '',
          language,
          steps: steps.length > 0 ? steps : undefined,
        },
      ];
    },
  };
}
