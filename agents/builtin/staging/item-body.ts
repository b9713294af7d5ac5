import type { Box } from '../../../design/frame-areas.ts';
import { facingOf } from '../../../design/icons/facing-of.ts';
import type { DesignElement } from '../../../formats/design/design.ts';
import type { Canvas, Item } from '../planning/shot.ts';
import { fitAspect, grid, within } from './boxes.ts';
import { colorOf } from './color-of.ts';

/** Places in a loose cluster, which reads as "many" and not as a number. */
const CROWD = [
  [0.5, 0.5],
  [0.33, 0.17],
  [0.68, 0.16],
  [0.85, 0.5],
  [0.67, 0.84],
  [0.32, 0.83],
  [0.15, 0.5],
] as const;

export function isCard({ icon, figure }: Item): boolean {
  return !icon && !figure;
}

export function isLineIcon(icon: string | undefined): boolean {
  return icon !== undefined && !icon.startsWith('fluent-emoji-flat:');
}

/** A plate gives a line icon the weight of the full-colour pictures beside it. */
export function withPlate(item: Item): Item {
  return { ...item, badge: isLineIcon(item.icon) || undefined };
}

/** Width to height of an item without its label. */
export function bodyAspect(item: Item): number {
  if (item.figure) return item.icon ? 1.15 : item.figure.suffix === '%' ? 1 : 1.8;
  if (item.count && item.count > 1) return item.count === 2 ? 1.6 : 1.15;
  return isCard(item) ? 1.4 : 1;
}

function mainParts(item: Item, box: Box, id: Canvas['id']): DesignElement[] {
  const { icon, figure, count = 1, key, badge } = item;
  // A figure in the accent colour would look like a warning.
  const color = figure && colorOf(key) === 'accent' ? 'primary' : colorOf(key);
  const picture = (place: Box): DesignElement[] => {
    if (!icon) return [];
    // Creatures and vehicles face the way that the picture is read.
    const flipX = facingOf(icon) === 270 || undefined;
    const plate = (badge && count === 1) || undefined;
    return [{ type: 'icon', id: id(key), ...fitAspect(place, 1), icon, color, badge: plate, flipX }];
  };
  if (figure) {
    const { value, decimals, prefix, suffix, label } = figure;
    const ring = !icon && suffix === '%' && value >= 0 && value <= 100 ? 100 : undefined;
    const share = label ? 0.45 : 0.6;
    const place = icon ? within(box, 0.5, (1 + share) / 2, 1, 1 - share) : box;
    const fields = { value, decimals: decimals || undefined, prefix: prefix || undefined, suffix: suffix || undefined };
    return [
      ...picture(within(box, 0.5, share / 2, 1, share)),
      { type: 'counter', id: id('figure'), ...place, ...fields, label, ring, color },
    ];
  }
  if (icon && count > 6) return CROWD.flatMap(([x, y]) => picture(within(box, x, y, 0.3, 0.32)));
  if (icon) return grid(box, count, count <= 4 ? Math.min(count, 2) : 3, 8).flatMap(picture);
  const role = box.width > 400 ? 'title' : 'heading';
  return [
    {
      type: 'text',
      id: id(key),
      ...box,
      text: `${item.step ? `${item.step}. ` : ''}${item.label ?? key}`,
      role,
      color: item.crossed ? 'negative' : 'primary',
    },
  ];
}

/** The elements that show an item. Several are held by a group, which comes last. */
export function itemBody(item: Item, box: Box, id: Canvas['id']): DesignElement[] {
  const parts = mainParts(item, box, id);
  const square = fitAspect(box, 1);
  if (item.crossed && item.icon) {
    for (const part of parts) part.actions = [{ do: 'fade', to: 0.55, at: 0, durationMs: 0 }];
    parts.push({ type: 'icon', id: id('cross'), ...square, icon: 'lucide:ban', color: 'negative', overlap: true });
  }
  if (parts.length === 1) return parts;
  return [
    ...parts,
    { type: 'group', id: id(`${item.key}-group`), ...box, layout: 'free', children: parts.map((part) => part.id) },
  ];
}
