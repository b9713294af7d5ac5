import type { BatchRow } from '../../formats/batch.ts';
import { counted } from '../../formats/counted.ts';
import { displayPath } from '../../pipeline/files/paths.ts';
import { formatUsd } from '../../pipeline/models/prices.ts';
import type { BatchResult } from '../../pipeline/operations/batch.ts';

const MOST_NAMED = 12;

export const rowLabel = ({ row, name }: BatchRow) => `Row ${row} (${name})`;

/** A message's first line, less a last sentence that only leads to the lines below. */
export const gistOf = (message: string) => message.replace(/\n.*/s, '').replace(/\. [^.]*:$/, '.');

/** Rows with the same fault are named together, so that a missing key is said once. */
function listFaults(rows: BatchRow[]): string[] {
  const byFault = new Map<string, BatchRow[]>();
  for (const row of rows) {
    if (!row.error) continue;
    const fault = `${row.status}: ${row.error.message.replaceAll('\n', '\n    ')}`;
    if (!byFault.get(fault)?.push(row)) byFault.set(fault, [row]);
  }
  return [...byFault].flatMap(([fault, alike]) => {
    if (alike.length <= 3 && !fault.includes('\n')) return alike.map((row) => `${rowLabel(row)}, ${fault}`);
    const numbers = alike.slice(0, MOST_NAMED).map(({ row }) => row);
    const more = alike.length > MOST_NAMED ? ` and ${alike.length - MOST_NAMED} more` : '';
    const who = alike.length === 1 ? alike.map(rowLabel).join() : `Rows ${numbers.join(', ')}${more}`;
    return `${who}, ${fault}`;
  });
}

export function describeBatch({ rows, counts, spentUsd, gallery, ok }: BatchResult): string {
  const reused = rows.filter((row) => row.reused).length;
  const parts = Object.entries({
    made: counts.done - reused,
    'done earlier': reused,
    'ready to make': counts.pending,
    stopped: counts.stopped,
    failed: counts.failed,
    invalid: counts.invalid,
  }).flatMap(([what, count]) => (count > 0 ? `${count} ${what}` : []));
  const spent = spentUsd > 0 ? ` Models cost ${formatUsd(spentUsd)}.` : '';
  const total = `${counted(rows.length, 'row')}: ${parts.join(', ')}.${spent}`;
  const ending = gallery
    ? [...(ok ? [] : ['Run the same command again to make only what is missing.']), displayPath(gallery)]
    : ['This was a dry run: nothing was made or spent.'];
  const ready = gallery
    ? []
    : rows.filter(({ status }) => status === 'pending').map((row) => `${rowLabel(row)} is ready.`);
  return [...ready, ...listFaults(rows), total, ...ending].join('\n');
}
