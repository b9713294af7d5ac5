import { lerp } from '../../../design/easing.ts';
import { type CodeTarget, findCode } from '../../../design/figures/code-edits.ts';
import { type Rect, union } from '../../../design/figures/geometry.ts';
import { progressAt } from '../../kit/progress.ts';
import type { CodeVersion, ListingState } from './code-states.ts';
import { glideAt, type ListingLayout } from './listing.tsx';

/** The box of some code at a time, in design pixels from the figure's corner. */
export type CodeBoxAt = (target: CodeTarget, timeMs: number) => Rect;

/** The box glides with its code. Before and after the target is in the code, it waits at the nearest place it has. */
export function codeBoxes(layout: ListingLayout, versions: CodeVersion[], states: ListingState[]): CodeBoxAt {
  const boxIn = (version: number, target: CodeTarget): Rect => {
    const order = [...versions.keys()].sort(
      (a, b) => Number(a > version) - Number(b > version) || Math.abs(a - version) - Math.abs(b - version),
    );
    let fault: unknown;
    for (const each of order) {
      try {
        return union(findCode(versions[each]?.code ?? '', target).flatMap((range) => layout.rectsOf(each, range)));
      } catch (error) {
        fault ??= error;
      }
    }
    throw fault;
  };
  return (target, timeMs) => {
    const index = Math.max(
      0,
      states.findLastIndex((state) => timeMs >= state.at),
    );
    const [from, to] = [states[index - 1] ?? states[index], states[index]].map((state) =>
      boxIn(state?.version ?? 0, target),
    ) as [Rect, Rect];
    const glide = glideAt(progressAt(timeMs, { at: 0, ...states[index], ease: 'linear' }));
    const side = (name: keyof Rect) => lerp(from[name], to[name], glide);
    return { left: side('left'), top: side('top'), width: side('width'), height: side('height') };
  };
}
