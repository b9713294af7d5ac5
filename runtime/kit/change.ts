import { Children, cloneElement, isValidElement, type ReactNode } from 'react';
import type { Role } from './cast.ts';
import { actionProgress, begunActions } from './pose.ts';

type Fields = Partial<Record<'text' | 'label' | 'icon', string>>;

/** What the `change` actions have made of an actor. The old fades away before the new comes, so they never overlap. */
export function changeAt(role: Role, timeMs: number): { fields: Fields; wordsOpacity: number; pictureOpacity: number } {
  const change = { fields: {} as Fields, wordsOpacity: 1, pictureOpacity: 1 };
  for (const action of begunActions(role, timeMs)) {
    if (action.do !== 'change') continue;
    const amount = actionProgress({ ...action, durationMs: action.durationMs ?? 440, ease: 'linear' }, timeMs);
    for (const field of amount >= 0.5 ? (['text', 'label', 'icon'] as const) : []) {
      if (action[field] !== undefined) change.fields[field] = action[field];
    }
    change[action.icon ? 'pictureOpacity' : 'wordsOpacity'] *= Math.sin(Math.abs(amount - 0.5) * Math.PI);
  }
  return change;
}

/** The children, with these props in place of their own. */
export function withFields(children: ReactNode, fields: Fields): ReactNode {
  const isChanged = Object.keys(fields).length > 0;
  // Mapped even when unchanged, since mapping gives keys, and new keys would mount the children afresh.
  return Children.map(children, (child) =>
    isChanged && isValidElement<Fields>(child) ? cloneElement(child, fields) : child,
  );
}
