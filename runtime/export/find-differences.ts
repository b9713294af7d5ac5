import { needsDepthSorting } from '../stage/depth.ts';
import type { Report } from './problem-log.ts';

const UNCOPIED: [selector: string, code: string, what: string, fix: string][] = [
  ['iframe, object, embed', 'embedded-page', 'embeds another page, which would be blank', 'Draw it in the scene'],
  [
    ':modal, :popover-open',
    'top-layer',
    'opens a dialog or a popover, which would be out of place',
    'Use a plain element',
  ],
  [
    'use:is([*|href]):not([*|href^="#"])',
    'external-use',
    'has a <use> that points into another file, which would be missing',
    'Put the symbol in the scene',
  ],
];

/** Reports what a scene now shows that a copy in a foreignObject gets wrong. */
export function findDifferences(page: Document, report: Report): void {
  for (const [selector, code, what, fix] of UNCOPIED) if (page.querySelector(selector)) report(code, what, fix);
  for (const element of page.body.querySelectorAll('*')) {
    if (element.shadowRoot) report('shadow-dom', 'uses shadow DOM, which would be missing', 'Use plain elements');
    if (needsDepthSorting(element)) {
      const what = 'has layers in 3D, which may overlap in the wrong order';
      report('depth-sorting', what, 'Hide their backfaces', 'export it with `scenewright render --capture screenshot`');
    }
  }
}
