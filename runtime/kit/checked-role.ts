import type { OwnAction } from '../../design/motion/role.ts';
import type { Action, Effect } from '../../formats/design/motion.ts';
import { EFFECT_NAMES } from '../../formats/effect-names.ts';
import { expectNumber } from '../time/expect-number.ts';
import { expectOneOf } from '../time/expect-one-of.ts';
import type { Role } from './cast.ts';

type EffectOf<Do> = Extract<Action, { do: Do }> extends { effect?: infer Name } ? NonNullable<Name> : never;

export const PASSAGES: Effect[] = [...EFFECT_NAMES];

/** Each action, with its effects. The schemas would bring zod into every scene, so a test holds this to them. */
export const ACTIONS: { [Do in OwnAction['do']]: EffectOf<Do>[] } = {
  move: [],
  follow: [],
  scale: [],
  resize: [],
  rotate: [],
  recolor: [],
  fade: [],
  change: [],
  strike: ['line', 'cross'],
  emphasize: ['pulse', 'shake', 'hop', 'glow', 'ring'],
  loop: ['spin', 'pulse', 'bob', 'jiggle', 'drift'],
  flow: ['dots', 'dashes', 'wave'],
};

/** A design is validated, but a scene's code is not, and a slip in an actor's props would do nothing, or hide it. */
export function checkedRole(role: Role): Role {
  const { id, enter, exit, actions = [] } = role;
  if (typeof id !== 'string') throw new Error('An Actor needs an id, such as id="server".');
  for (const name of ['x', 'y', 'width', 'height'] as const) expectNumber(`The ${name} of "${id}"`, role[name]);
  expectOneOf(`The effect of the entrance of "${id}"`, enter?.effect, PASSAGES);
  expectOneOf(`The effect of the exit of "${id}"`, exit?.effect, PASSAGES);
  for (const action of actions) {
    expectOneOf(`An action of "${id}"`, action.do ?? null, Object.keys(ACTIONS));
    const effects = ACTIONS[action.do];
    const { effect = action.do === 'loop' ? null : undefined } = action as { effect?: string };
    if (effects.length > 0) expectOneOf(`The effect of the ${action.do} action of "${id}"`, effect, effects);
  }
  return role;
}
