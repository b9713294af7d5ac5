import { useSyncExternalStore } from 'react';
import { flushSync } from 'react-dom';
import type { Body, Link, Role } from '../../design/motion/role.ts';

export type { Body, Role };

export interface CastMember {
  role: Role;
  /** What it draws, which may be less than its box. */
  body: Body;
  /** The element that holds its content. */
  content: HTMLElement;
}

/** The scene's actors by id, so that one can be drawn or moved in relation to another. */
const cast = new Map<string, CastMember>();
const parts = new Map<string, Body | undefined>();
const links = new Map<string, Link>();
const listeners = new Set<() => void>();
let version = 0;

function announce(): void {
  version++;
  for (const listener of listeners) listener();
}

function measurePart(target: string): Body | undefined {
  const [id = '', ...name] = target.split('.');
  const member = cast.get(id);
  const part = member?.content.querySelector(`[data-part="${CSS.escape(name.join('.'))}"]`);
  if (!member || !part) return undefined;
  const [inner, outer] = [part.getBoundingClientRect(), member.content.getBoundingClientRect()];
  // Shares of the content's own rectangle, so that the actor's moves and scales cancel out.
  const across = (length: number) => Math.round((length * member.role.width) / (outer.width || 1));
  const down = (length: number) => Math.round((length * member.role.height) / (outer.height || 1));
  return {
    shape: 'rectangle',
    x: across(inner.x + inner.width / 2 - outer.x - outer.width / 2),
    y: down(inner.y + inner.height / 2 - outer.y - outer.height / 2),
    width: across(inner.width),
    height: down(inner.height),
  };
}

/** Only a figure knows where its parts are, so they are read from the page whenever it changes. */
function measureParts(): void {
  const before = JSON.stringify([...parts]);
  for (const target of parts.keys()) parts.set(target, measurePart(target));
  if (JSON.stringify([...parts]) !== before) flushSync(announce);
}

let observer: MutationObserver | undefined;

/** Adds an actor to the cast, and returns the function that takes it out. */
export function joinCast(member: CastMember): () => void {
  cast.set(member.role.id, member);
  announce();
  return () => {
    if (cast.get(member.role.id) === member) cast.delete(member.role.id);
    announce();
  };
}

/** Lets others follow a connector, and returns the function that ends that. */
export function joinLinks(id: string, link: Link): () => void {
  links.set(id, link);
  announce();
  return () => {
    if (links.get(id) === link) links.delete(id);
    announce();
  };
}

export function findLink(id: string): Link | undefined {
  return links.get(id);
}

export function castRoles(): Role[] {
  return Array.from(cast.values(), ({ role }) => role);
}

/** An `id` or `id.part`. The body is the whole element's while the part is not on the page. */
export function findTarget(target: string): { role: Role; body: Body; lacksPart: boolean } | undefined {
  const [id = '', ...name] = target.split('.');
  const member = cast.get(id);
  if (!member) return undefined;
  if (name.length > 0) {
    if (!parts.get(target)) parts.set(target, measurePart(target));
    observer ??= new MutationObserver(measureParts);
    observer.observe(member.content, { subtree: true, childList: true, attributes: true, characterData: true });
  }
  const part = parts.get(target);
  return { role: member.role, body: part ?? member.body, lacksPart: name.length > 0 && !part };
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Renders again when an actor joins or a part moves. Returns whether any actor has joined yet. */
export function useCast(isNeeded = true): boolean {
  return useSyncExternalStore(subscribe, () => (isNeeded ? version : 0)) > 0;
}
