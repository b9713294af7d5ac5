import { grid } from '../staging/boxes.ts';
import { enlarge } from '../staging/enlarge.ts';
import { findMention } from './find-mention.ts';
import type { FixedShot, SceneReading } from './shot.ts';

/** Lines of large type, each coming in at its own time. The last is in colour. */
export function linesShot(lines: { text: string; atMs: number }[]): FixedShot {
  return {
    atMs: lines[0]?.atMs ?? 0,
    lastMs: lines.at(-1)?.atMs ?? 0,
    draw({ area, style, cue, id, startMs }) {
      const longest = Math.max(...lines.map(({ text }) => text.length));
      const height = Math.min(
        area.height,
        lines.length === 1 ? 520 : lines.length * (area.width > 1200 || longest <= 14 ? 250 : 340),
      );
      const cells = grid({ ...area, height }, lines.length, 1, 10);
      return lines.map(({ text, atMs }, at) => ({
        type: 'text',
        id: id(text),
        ...enlarge(cells[at] ?? area, longest, style, cue(at === 0 ? startMs : Math.min(atMs, startMs + 1500 * at))),
        text,
        role: 'display',
        color: at === lines.length - 1 ? 'primary' : undefined,
      }));
    },
  };
}

/** A few words of the narration as kinetic type, for when there is no sure picture. */
export function kineticShot(phrase: string, atMs: number, scene: SceneReading): FixedShot {
  const words = phrase.split(' ');
  if (words.length < 3) return linesShot([{ text: phrase, atMs }]);
  let cut = Math.floor(words.length / 2);
  if (cut > 1 && /^(a|an|the|of|to|in|on|your)$/.test(words[cut - 1] ?? '')) cut--;
  const second = words.slice(cut).join(' ');
  return linesShot([
    { text: words.slice(0, cut).join(' '), atMs },
    { text: second, atMs: findMention(second, scene, atMs) ?? atMs },
  ]);
}
