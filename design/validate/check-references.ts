import type { Design, ElementOf } from '../../formats/design/design.ts';
import { copyIds, expandRepeats } from '../compile/expand-repeats.ts';
import { checkMotion } from './check-motion.ts';
import { checkRepeats } from './check-repeat.ts';
import { checkTarget, type Elements, unknownId, unknownNode } from './check-target.ts';
import { type DesignProblem, errorAt } from './design-problem.ts';

/** Each problem looks through every id for the one that was meant. */
const MOST_PROBLEMS = 100;

function* duplicates(items: readonly { id: string }[], path: string): Generator<DesignProblem> {
  for (const [index, { id }] of items.entries()) {
    const first = items.findIndex((item) => item.id === id);
    if (first < index) {
      yield errorAt(`${path}[${index}].id`, `"${id}" is already the id of ${path}[${first}]. Give each its own id.`);
    }
  }
}

function* checkDiagram(diagram: ElementOf<'diagram'>, path: string): Generator<DesignProblem> {
  yield* duplicates(diagram.nodes, `${path}.nodes`);
  for (const [index, edge] of (diagram.edges ?? []).entries()) {
    for (const end of ['from', 'to'] as const) yield* unknownNode(edge[end], `${path}.edges[${index}].${end}`, diagram);
  }
  for (const [index, { route }] of (diagram.tokens ?? []).entries()) {
    for (const [stop, id] of route.entries())
      yield* unknownNode(id, `${path}.tokens[${index}].route[${stop}]`, diagram);
  }
}

function* checkGroups(design: Design, elements: Elements): Generator<DesignProblem> {
  const parents = new Map(design.elements.flatMap((element) => copyIds(element).map((id) => [id, element.id])));
  for (const [index, group] of design.elements.entries()) {
    if (group.type !== 'group') continue;
    for (const [place, id] of group.children.entries()) {
      const path = `elements[${index}].children[${place}]`;
      const chain = [group.id];
      for (let above = parents.get(group.id); above; above = parents.get(above)) chain.unshift(above);
      if (!elements.has(id)) yield unknownId(id, path, elements);
      else if (chain.includes(id)) {
        const cycle = [...chain.slice(chain.indexOf(id)), id].join(' > ');
        yield errorAt(path, `A cycle of groups: ${cycle}. Remove "${id}" from the children of "${group.id}".`);
      } else if (parents.has(id)) {
        yield errorAt(path, `"${id}" is already in the group "${parents.get(id)}". List it once, in one group.`);
      } else parents.set(id, group.id);
    }
  }
}

function* brokenReferences(design: Design): Generator<DesignProblem> {
  const elements = new Map(
    [...expandRepeats(design).elements, ...design.elements].map((element) => [element.id, element]),
  );
  yield* duplicates(design.elements, 'elements');
  yield* checkGroups(design, elements);
  for (const [index, element] of design.elements.entries()) {
    const path = `elements[${index}]`;
    if (element.type === 'diagram') yield* checkDiagram(element, path);
    if (element.type === 'connector') {
      yield* checkTarget(element.from, `${path}.from`, elements);
      yield* checkTarget(element.to, `${path}.to`, elements);
      if (element.from === element.to) yield errorAt(`${path}.to`, `Both ends are "${element.to}". Join two things.`);
    }
  }
  yield* checkMotion(design, elements);
  yield* checkRepeats(design, elements);
}

/** Duplicate ids, ids that name nothing, and cycles of groups. A design with any of them can't be compiled. */
export function* checkReferences(design: Design): Generator<DesignProblem> {
  let count = 0;
  for (const problem of brokenReferences(design)) {
    if (++count <= MOST_PROBLEMS) yield problem;
    else return yield errorAt('elements', `There are more problems than these ${MOST_PROBLEMS}. Mend them first.`);
  }
}
