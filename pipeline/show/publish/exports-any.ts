import type { Playback } from '../../../capture/record/playback.ts';

/** Whether some scene exports one of these names. A bundle lists its exports in braces. */
export function exportsAny({ bundles }: Playback, names: string[]): boolean {
  const listed = new RegExp(String.raw`export\s*{[^}]*\b(${names.join('|')})\b`);
  return [...bundles.values()].some(({ code }) => listed.test(code));
}
