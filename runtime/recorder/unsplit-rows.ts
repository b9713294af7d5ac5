import type { Stage } from '../stage/stage.ts';
import type { Rows } from './painter.ts';

/** A backdrop filter reads the pixels around it, and finds stale ones beyond a strip's edge. That shows as a seam. */
export function unsplitRows(stage: Stage): Rows[] {
  const scale = stage.plan.outputSize.height / stage.plan.height;
  const rows: Rows[] = [];
  for (const { iframe } of stage.layers.values()) {
    const page = iframe.contentDocument;
    if (!page || !mentionsBackdropFilter(page)) continue;
    if (iframe.style.transform) return [[0, stage.plan.outputSize.height]];
    for (const element of page.body.querySelectorAll('*')) {
      const filtered = (pseudo: string | null): boolean => getComputedStyle(element, pseudo).backdropFilter !== 'none';
      if (filtered('::before') || filtered('::after')) return [[0, stage.plan.outputSize.height]];
      if (!filtered(null)) continue;
      const { top, bottom } = element.getBoundingClientRect();
      rows.push([top * scale - 2, bottom * scale + 2]);
    }
  }
  return rows;
}

function mentionsBackdropFilter(page: Document): boolean {
  return (
    page.querySelector('[style*="backdrop-filter"]') !== null ||
    [...page.querySelectorAll('style')].some((sheet) => /backdrop-filter\s*:/.test(sheet.textContent))
  );
}
