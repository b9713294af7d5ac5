import { counted } from '../../formats/counted.ts';
import type { Report } from '../../formats/report.ts';
import { formatUsd } from '../../pipeline/models/prices.ts';

function costLine({ total, thisRun }: NonNullable<Report['usage']>): string {
  const about = total.estimated ? 'about ' : '';
  const tokens = total.inputTokens + total.cachedTokens + total.cacheWriteTokens + total.outputTokens;
  const cost = total.costUsd === null ? '' : `, ${about}${formatUsd(total.costUsd)}`;
  const spent = thisRun.calls > 0 && thisRun.costUsd !== null ? `, ${formatUsd(thisRun.costUsd)}` : '';
  const now = thisRun.calls === total.calls ? '' : ` (this run: ${counted(thisRun.calls, 'call')}${spent})`;
  return `Models: ${counted(total.calls, 'call')}, ${about}${counted(tokens, 'token')}${cost}${now}.\n`;
}

/** What the models cost, and how often something stands in for their work. */
export function summarizeUsage({ usage, fallbacks }: Report): string {
  const standIns = fallbacks.length > 0 ? `${counted(fallbacks.length, 'fallback')}: see the warnings above.\n` : '';
  return (usage?.total.calls ? costLine(usage) : '') + standIns;
}
