import type { Design, DesignElement, ElementOf } from '../../formats/design/design.ts';
import type { Action } from '../../formats/design/motion.ts';
import type { Repeat } from '../../formats/design/repeat.ts';
import { later } from './spell-out.ts';

type Repeatable = ElementOf<'text' | 'shape' | 'icon' | 'asset'>;

/** The group that stands for a repeated element. */
export type CopyGroup = ElementOf<'group'> & { copies: Repeat };

/** What each copy does where it stands. Any other action is done by all of them as one. */
const IN_PLACE: readonly Action['do'][] = ['loop', 'emphasize', 'strike', 'change', 'resize'];
const LONGEST_STAGGER_MS = 110;
const ALL_IN_MS = 800;

export function repeatOf(element: DesignElement): Repeat | undefined {
  return 'repeat' in element ? element.repeat : undefined;
}

export function copyIds(element: DesignElement): string[] {
  return Array.from({ length: repeatOf(element)?.count ?? 0 }, (_, index) => `${element.id}-${index + 1}`);
}

function expand(element: Repeatable, repeat: Repeat): DesignElement[] {
  const { id, x, y, enter, exit, actions = [], pinned, repeat: _, ...look } = element;
  const { count, staggerMs = Math.min(LONGEST_STAGGER_MS, ALL_IN_MS / count), labels = [], only = [] } = repeat;
  const children = copyIds(element);
  const group: CopyGroup = {
    ...{ type: 'group', id, x, y, width: repeat.width, height: repeat.height, pinned, carry: look.carry },
    layout: 'grid',
    children,
    copies: repeat,
    // It shows nothing itself, but a connector to it must know when it is there.
    enter: enter && { at: enter.at, effect: 'fade', durationMs: 0 },
    exit: exit?.to ? { at: later(exit.at, Math.round(count * staggerMs) + (exit.durationMs ?? ALL_IN_MS)) } : exit,
    actions: actions.filter((action) => !IN_PLACE.includes(action.do)),
  };
  const copies = children.map((copyId, index): Repeatable => {
    const inTurn = <Cued extends Pick<Action, 'at'>>(cued: Cued | undefined, turn: number) =>
      cued && { ...cued, at: later(cued.at, Math.round(turn * staggerMs)) };
    const copy: Repeatable = {
      ...look,
      id: copyId,
      enter: inTurn(enter, index),
      exit: exit?.to ? inTurn(exit, index) : undefined,
      actions: actions.filter((action) => IN_PLACE.includes(action.do)),
    };
    if (copy.type === 'asset') copy.name ??= id;
    if (copy.type === 'text') copy.text = labels[index] || copy.text;
    else copy.label = labels[index] ?? copy.label;
    for (const own of only) {
      const turn = own.copies.indexOf(index + 1);
      if (turn < 0) continue;
      copy.color = own.color ?? copy.color;
      copy.enter = inTurn(own.enter, turn) ?? copy.enter;
      copy.exit = inTurn(own.exit, turn) ?? copy.exit;
      copy.actions?.push(...(own.actions ?? []).flatMap((action) => inTurn(action, turn) ?? []));
    }
    return copy;
  });
  // A copy that comes in before the rest needs its group to be there.
  if (only.some((own) => own.enter)) group.enter = undefined;
  return [group, ...copies];
}

/** The same design, with each repeated element written as a group and its copies. */
export function expandRepeats(design: Design): Design {
  const elements = design.elements.flatMap((element) =>
    'repeat' in element && element.repeat ? expand(element, element.repeat) : [element],
  );
  return { ...design, elements };
}
