import { PART_NAMES, type PartName } from '../../../formats/evaluation.ts';
import { html } from '../../../pipeline/files/html.ts';

export const toneOf = (score: number) => (score >= 85 ? 'good' : score >= 65 ? 'fair' : 'poor');

export function bar(score: number) {
  return html`<span class="bar ${toneOf(score)}"><i style="width:${score}%"></i></span>`;
}

export function partBars(parts: Record<PartName, number>) {
  const rows = PART_NAMES.map(
    (part) => html`<dt>${part}</dt><dd>${bar(parts[part])}<b>${Math.round(parts[part])}</b></dd>`,
  );
  return html`<dl class="parts">${rows}</dl>`;
}
