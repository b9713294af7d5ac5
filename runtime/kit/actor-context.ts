import { createContext, useContext, useLayoutEffect } from 'react';
import { useTimeValue } from '../scene/hooks.ts';
import type { Body, Role } from './cast.ts';
import { drawnAt } from './presence.ts';

export const ActorContext = createContext<{ role: Role; setBody(body: Body): void } | undefined>(undefined);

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
