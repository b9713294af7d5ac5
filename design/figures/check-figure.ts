import type { DesignElement, ElementOf } from '../../formats/design/design.ts';
import { type DesignProblem, errorAt, suggest } from '../validate/design-problem.ts';
import { strayCells } from './array/cells.ts';
import { figureParts } from './figure-parts.ts';
import { partKey } from './formula-parts.ts';
import { parseExpression } from './plot/parse-expression.ts';

function* checkPlot(plot: ElementOf<'plot'>, path: string): Generator<DesignProblem> {
  for (const [index, { y, from = -Infinity, to = Infinity }] of plot.curves.entries()) {
    const { fault } = parseExpression(y);
    if (fault) yield errorAt(`${path}.curves[${index}].y`, fault);
    if (from >= to) yield errorAt(`${path}.curves[${index}].to`, `It is ${to}, and must be more than from, ${from}.`);
  }
  for (const axis of ['xAxis', 'yAxis'] as const) {
    const { min = -Infinity, max = Infinity } = plot[axis] ?? {};
    if (min >= max) yield errorAt(`${path}.${axis}.max`, `It is ${max}, and must be more than min, ${min}.`);
  }
}

/** What a figure's own fields name that the figure does not have. */
export function* checkFigure(element: DesignElement, path: string): Generator<DesignProblem> {
  if (element.type === 'plot') yield* checkPlot(element, path);
  if (element.type === 'array') {
    for (const stray of strayCells(element)) yield errorAt(`${path}.${stray.path}`, stray.message);
  }
  if (element.type === 'math') {
    const parts = figureParts(element) ?? [];
    for (const [index, { part }] of (element.marks ?? []).entries()) {
      if (parts.includes(partKey(part))) continue;
      const message = `The formula has no part "${part}".${suggest(part, parts)} A part is written between {{ and }}.`;
      yield errorAt(`${path}.marks[${index}].part`, message);
    }
  }
}
