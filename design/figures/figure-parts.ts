import type { DesignElement } from '../../formats/design/design.ts';
import { cellPart, cellworkOf, pointerNames } from './array/cells.ts';
import { datumPart } from './chart/chart-types.ts';
import { tidyCode } from './code-layout.ts';
import { formulaParts, partKey } from './formula-parts.ts';
import { most } from './geometry.ts';

const numbered = (name: string, count: number) => Array.from({ length: count }, (_, index) => `${name}-${index + 1}`);

/** The names that can follow a figure's id in a target, in any of its steps. Nothing for other elements. */
export function figureParts(element: DesignElement): string[] | undefined {
  switch (element.type) {
    case 'counter':
      return ['value'];
    case 'chart':
      return element.series.flatMap(({ data }, series) => data.map(({ x }) => datumPart(element, series, x)));
    case 'table':
      return [...(element.header ? ['header'] : []), ...numbered('row', element.rows.length)];
    case 'diagram':
      return element.nodes.map(({ id }) => id);
    case 'code': {
      const versions = [element, ...(element.steps ?? [])].map(({ code = '' }) => tidyCode(code));
      return numbered('line', most(versions.map((code) => code.split('\n').length)));
    }
    case 'math':
      return [element, ...(element.steps ?? [])].flatMap(({ tex }) => formulaParts(tex).map(partKey));
    case 'array': {
      const work = cellworkOf(element);
      return [...work.values.map((_, index) => cellPart(index, work)), ...pointerNames(element)];
    }
    case 'plot':
      return ['origin', ...numbered('point', element.points?.length ?? 0)];
    case 'image':
    case 'video':
    case 'pattern':
      return [];
    default:
      return undefined;
  }
}
