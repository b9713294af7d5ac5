import type { DesignElement, ElementOf } from '../../formats/design/design.ts';
import { figureParts } from '../figures/figure-parts.ts';
import { type DesignProblem, errorAt, suggest } from './design-problem.ts';

export type Elements = ReadonlyMap<string, DesignElement>;

const WITHOUT_PARTS: readonly DesignElement['type'][] = ['text', 'shape', 'icon', 'group', 'path'];

export function unknownId(id: string, path: string, elements: Elements): DesignProblem {
  return errorAt(path, `No element has the id "${id}".${suggest(id, elements.keys())}`);
}

export function* unknownNode(id: string, path: string, diagram: ElementOf<'diagram'>): Generator<DesignProblem> {
  const ids = diagram.nodes.map((node) => node.id);
  if (!ids.includes(id)) yield errorAt(path, `The diagram "${diagram.id}" has no node "${id}".${suggest(id, ids)}`);
}

export function* checkTarget(target: string, path: string, elements: Elements): Generator<DesignProblem> {
  const [id = '', ...rest] = target.split('.');
  const element = elements.get(id);
  if (!element) yield unknownId(id, path, elements);
  else if (element.type === 'connector' || element.type === 'pointer')
    yield errorAt(path, `"${id}" is a ${element.type}. Name an element with a box.`);
  else if (rest.length > 0 && element.type === 'diagram') yield* unknownNode(rest.join('.'), path, element);
  else if (rest.length > 0 && WITHOUT_PARTS.includes(element.type)) {
    yield errorAt(path, `The ${element.type} "${id}" has no parts. Name an element by its id alone.`);
  } else if (rest.length > 0) {
    const [part, parts] = [rest.join('.'), figureParts(element)];
    if (parts && !parts.includes(part)) {
      yield errorAt(path, `The ${element.type} "${id}" has no part "${part}".${suggest(part, parts)}`);
    }
  }
}
