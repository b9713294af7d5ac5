import { createContext, useContext, useLayoutEffect } from 'react';
import type { Shot } from '../../formats/design/motion.ts';
import { useTimeValue } from '../scene/hooks.ts';
import type { Body, Role } from './cast.ts';
import { drawnAt } from './presence.ts';

export const ActorContext = createContext<{ role: Role; setBody(body: Body): void } | undefined>(undefined);

/** The moves of the camera above, if there is one. */
export const CameraContext = createContext<readonly Shot[] | undefined>(undefined);

/** The opacity of the actor's words, which dips while a `change` replaces them. */
export const WordingContext = createContext(1);

/** The CSS `scale` for the flips of these actors together, which is also what undoes them. */
export function mirrorScale(roles: Role[]): string | undefined {
  const [x, y] = (['flipX', 'flipY'] as const).map((flip) => (-1) ** roles.filter((role) => role[flip]).length);
  return x === 1 && y === 1 ? undefined : `${x} ${y}`;
}

/** The actor that a component fills. */
export function useRole(component: string): Role {
  const actor = useContext(ActorContext);
  if (!actor) throw new Error(`<${component}> takes its place and size from an <Actor>. Put it inside one.`);
  return actor.role;
}

/** How much of the actor is drawn, from 0 to 1. */
export function useDrawn(role: Role, isEven = false): number {
  return useTimeValue((timeMs) => drawnAt(role, timeMs, isEven));
}

/** Tells the actor which part of its box is drawn on, so that connectors and rings meet that and not the box. */
export function useBody(body: Body): void {
  const setBody = useContext(ActorContext)?.setBody;
  useLayoutEffect(() => setBody?.(body), [setBody, JSON.stringify(body)]);
}
