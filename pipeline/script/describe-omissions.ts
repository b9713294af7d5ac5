import { listSome } from '../../formats/list-some.ts';
import type { Script } from '../../formats/script.ts';

const MAX_LINES = 6;
const MAX_SAMPLE_LENGTH = 48;

/** Tells the user what was neither spoken nor shown: one line for each reason. Undefined if nothing was left out. */
export function describeOmissions(script: Script): string | undefined {
  if (script.omitted.length === 0) return undefined;
  const reasons = [...new Set(script.omitted.map(({ reason }) => reason))];
  const rows = reasons.map((reason) => {
    const found = script.omitted.filter((omission) => omission.reason === reason);
    const lines = [...new Set(found.map(({ line }) => line))];
    const where = `${lines.length > 1 ? 'lines' : 'line'} ${listSome(lines, MAX_LINES)}`;
    const text = [...(found[0]?.text ?? '')];
    const sample = text.length > MAX_SAMPLE_LENGTH ? `${text.slice(0, MAX_SAMPLE_LENGTH).join('')}…` : text.join('');
    return `  ${reason} (${where}): ${sample}`;
  });
  return ['Left out of the narration:', ...rows].join('\n');
}
