import type { Stage } from '../stage/stage.ts';
import { mentionsStyle } from './mentions-style.ts';
import type { Rows } from './painter.ts';

/** How far a Gaussian blur reads, in multiples of its radius. */
const BLUR_REACH = 3;

/** A backdrop filter reads the pixels around it, and finds stale ones beyond a strip's edge. That shows as a seam. */
export function unsplitRows(stage: Stage): Rows[] {
  const scale = stage.plan.outputSize.height / stage.plan.height;
  const rows: Rows[] = [];
  for (const { iframe } of stage.layers.values()) {
    const page = iframe.contentDocument;
    if (!page || !mentionsStyle(page, 'backdrop-filter')) continue;
    if (iframe.style.transform) return [[0, stage.plan.outputSize.height]];
    for (const element of page.body.querySelectorAll('*')) {
      const filtered = (pseudo: string | null): boolean => getComputedStyle(element, pseudo).backdropFilter !== 'none';
      if (filtered('::before') || filtered('::after')) return [[0, stage.plan.outputSize.height]];
      if (!filtered(null)) continue;
      const { top, bottom } = element.getBoundingClientRect();
      const reach = BLUR_REACH * Number(/blur\(([\d.]+)px/.exec(getComputedStyle(element).backdropFilter)?.[1] ?? 1);
      rows.push([(top - reach) * scale, (bottom + reach) * scale]);
    }
  }
  return rows;
}
