import type { SeenThing } from '../../formats/observation.ts';
import { ownerOf } from './names.ts';
import { TYPESET } from './text-blocks.ts';
import { isSvg, type Thing } from './things.ts';

/** The icon or drawing that a graphic is one stroke of. */
export function pictureOf({ kind, element }: Thing): Element | null {
  return kind === 'text' ? null : element.closest('[data-icon], [data-asset]');
}

function kindOf(thing: Thing): SeenThing['kind'] {
  const { kind, element } = thing;
  if (kind === 'text') return element.closest(TYPESET) ? 'typeset' : 'text';
  const picture = pictureOf(thing);
  if (picture) return picture.hasAttribute('data-icon') ? 'icon' : 'image';
  if (kind === 'picture') return thing.fillAlpha === 0 ? 'icon' : 'image';
  return element.closest('[data-connector]') ? 'connector' : kind;
}

function isBoxy({ element }: Thing): boolean {
  if (!isSvg(element)) return !getComputedStyle(element).borderRadius.includes('%');
  if (!('isPointInFill' in element)) return false;
  const shape = element as SVGGeometryElement;
  const { x, y, width, height } = shape.getBBox();
  return [0.12, 0.88].every((across) =>
    [0.12, 0.88].every((down) => shape.isPointInFill(new DOMPoint(x + across * width, y + down * height))),
  );
}

/** "lucide:server" and "assets/server.svg" are both "server". */
function bareName(source: string | null): string | undefined {
  return source?.startsWith('data:') ? undefined : source?.replace(/^.*[:/]|\.\w+$/g, '');
}

/** What holds of a thing for as long as it is seen. */
export function describeThing(thing: Thing): Pick<SeenThing, 'kind' | 'names' | 'owner' | 'ownerKind' | 'isBoxy'> {
  const element = pictureOf(thing) ?? thing.element;
  const owner = ownerOf(element);
  const id = owner?.getAttribute('data-id');
  const part = element.closest('[data-part]')?.getAttribute('data-part');
  const names = [
    part ?? id,
    ...['data-icon', 'data-asset', 'src'].map((name) => bareName(element.getAttribute(name))),
    ...['alt', 'aria-label', 'id'].map((name) => element.getAttribute(name)),
  ];
  const kind = kindOf(thing);
  return {
    kind,
    names: names.flatMap((name) => name || []),
    owner: id ? [id, part].filter(Boolean).join('.') : undefined,
    ownerKind: owner?.getAttribute('data-kind') ?? undefined,
    isBoxy: (kind === 'shape' || kind === 'line') && isBoxy(thing),
  };
}
