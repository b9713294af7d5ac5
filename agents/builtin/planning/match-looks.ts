import { LINE_TWINS } from '../../../design/icons/vocabulary/line-twins.ts';
import { isLineIcon } from '../staging/item-body.ts';

/**
 * Gives pictures that stand together one look. Beside a line icon, they all become line icons if they can, and
 * either way each is set on a plate.
 */
export function matchLooks<Pictured extends { icon?: string }>(all: Pictured[]): (Pictured & { badge?: boolean })[] {
  if (!all.some(({ icon }) => isLineIcon(icon))) return all;
  const haveTwins = all.every(({ icon }) => !icon || isLineIcon(icon) || LINE_TWINS.has(icon));
  return all.map((one) => ({ ...one, icon: (haveTwins && LINE_TWINS.get(one.icon ?? '')) || one.icon, badge: true }));
}
