import type { Design } from '../../formats/design/design.ts';
import { copyIds, repeatOf } from '../compile/expand-repeats.ts';
import { checkOwnMotion } from './check-motion.ts';
import type { Elements } from './check-target.ts';
import { type DesignProblem, errorAt } from './design-problem.ts';

/** Copies that clash with other ids, that don't exist, or whose own motion names nothing. */
export function* checkRepeats({ elements }: Design, all: Elements): Generator<DesignProblem> {
  for (const [index, element] of elements.entries()) {
    const repeat = repeatOf(element);
    if (!repeat) continue;
    const path = `elements[${index}].repeat`;
    const { count, labels = [], only = [] } = repeat;
    const clash = copyIds(element).find((id) => elements.some((other) => other.id === id));
    if (clash) yield errorAt(path, `A copy gets the id "${clash}", which another element has. Rename that one.`);
    if (labels.length > count) yield errorAt(`${path}.labels`, `Got ${labels.length} labels, but count is ${count}.`);
    for (const [place, { copies, enter, exit, actions }] of only.entries()) {
      const stray = copies.find((copy) => copy > count);
      if (stray) yield errorAt(`${path}.only[${place}].copies`, `There is no copy ${stray}. Give 1 to ${count}.`);
      const copy = { ...element, id: `${element.id}-${copies[0]}`, enter, exit, actions };
      yield* checkOwnMotion(copy, `${path}.only[${place}]`, all);
    }
  }
}
