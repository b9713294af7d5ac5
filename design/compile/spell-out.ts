import type { Cue } from '../../formats/cue.ts';
import type { Design, DesignElement } from '../../formats/design/design.ts';
import type { Style } from '../../formats/style.ts';
import type { OwnAction } from '../motion/role.ts';
import { revealMs } from '../text-letters.ts';

/** Each of two that swap bows to its own left, so they pass on opposite sides. */
const SWAP_BEND = 0.45;

export function later(cue: Cue, delayMs: number): Cue {
  if (typeof cue === 'number') return cue + delayMs;
  const whole = typeof cue === 'string' ? { word: cue } : cue;
  return delayMs ? { ...whole, offsetMs: (whole.offsetMs ?? 0) + delayMs } : cue;
}

export function ownActions({ actions = [] }: DesignElement): OwnAction[] {
  return actions.filter((action) => action.do !== 'swap' && action.do !== 'split' && action.do !== 'merge');
}

/** The same design, with each swap, split and merge written as what every element in it does by itself. */
export function spellOut(design: Design, { actionMs }: Style['motion']): Design {
  const elements = structuredClone(design.elements);
  const named = (ids: string[]) => elements.filter(({ id }) => ids.includes(id));
  const written = elements.map((element) => [element, element.actions ?? []] as const);
  for (const element of elements) element.actions &&= ownActions(element);
  for (const [element, actions] of written) {
    for (const action of actions) {
      if (action.do !== 'swap' && action.do !== 'split' && action.do !== 'merge') continue;
      const timing = { at: action.at, durationMs: action.durationMs, ease: action.ease };
      const halfMs = Math.round((action.durationMs ?? actionMs) / 2);
      if (action.do === 'swap') {
        const pair = named([element.id, action.with]);
        for (const [index, one] of pair.entries()) {
          const move = { do: 'move', ...timing, to: pair[1 - index]?.id ?? one.id, bend: SWAP_BEND } as const;
          // Both may have been given the swap.
          const isKnown = one.actions?.some((other) => JSON.stringify(other) === JSON.stringify(move));
          if (!isKnown) one.actions = [...(one.actions ?? []), move];
        }
      } else if (action.do === 'split') {
        for (const piece of named(action.into)) piece.enter = { ...timing, from: element.id };
        element.exit ??= { at: later(action.at, Math.round(halfMs / 2)), effect: 'fade', durationMs: halfMs };
      } else {
        for (const piece of named(action.from)) piece.exit = { ...timing, to: element.id };
        element.enter ??= { at: later(action.at, halfMs), effect: 'pop' };
      }
    }
  }
  for (const element of elements) {
    if (element.actions?.length === 0) element.actions = undefined;
    if (element.type !== 'text' || !element.reveal || !element.enter) continue;
    const { effect = 'draw', durationMs = revealMs(element.text, element.reveal) } = element.enter;
    if (!element.enter.from) element.enter = { ...element.enter, effect, durationMs };
  }
  return { ...design, elements };
}
