import type { Room } from '../figure-types.ts';
import { along, crosses, inflate, overlaps, type Point, type Rect, within } from '../geometry.ts';
import { type Label, pin, setText, type TextBlock } from '../text-block.ts';
import type { Connector } from './diagram-types.ts';

/** How far a label keeps from a connector: clear of its arrowhead, and of any token that travels on it. */
function clearance({ token }: Connector): Point {
  return { x: Math.max(16, (token?.width ?? 0) / 2 + 4), y: Math.max(14, (token?.height ?? 0) / 2 + 4) };
}

/** Beside the line, from its middle outwards, above it before below it. */
function spotsAlong(connector: Connector, block: TextBlock): Label[] {
  const clear = clearance(connector);
  return [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].flatMap((share) => {
    const { x, y, dx, dy } = along(connector.points, share);
    const reach = Math.abs(dy) * (block.width / 2 + clear.x) + Math.abs(dx) * (block.height / 2 + clear.y) + 2;
    const up = dx > 0.05 || (dx > -0.05 && dy > 0) ? 1 : -1;
    return [0, 12, 30].flatMap((extra) =>
      [up, -up].map((side) => pin(block, { x: x + dy * side * (reach + extra), y: y - dx * side * (reach + extra) })),
    );
  });
}

/** Puts each label by its connector, clear of cards, lines, tokens and other labels. Returns those with no such place. */
export function labelLinks(connectors: Connector[], taken: Rect[], size: number, room: Room): string[] {
  const used = taken.map((rect) => inflate(rect, 8));
  // A label keeps further from other lines than from its own, so that it is plain whose it is.
  const isFree = (spot: Label, own: Connector) =>
    within(spot, room) &&
    !used.some((rect) => overlaps(rect, spot)) &&
    !connectors.some((other) => {
      const [{ x, y }, extra] = [clearance(other), other === own ? 0 : 10];
      return crosses(other.points, inflate(spot, x + extra, y + extra));
    });
  return connectors.flatMap((connector) => {
    const { label } = connector;
    if (!label) return [];
    for (const widthEm of [14, LINK_LABEL_EM, 5]) {
      const block = setText(label, size, 'bold', room.measure, size * widthEm);
      if (!block.split || widthEm === 14)
        connector.text ??= spotsAlong(connector, block).find((spot) => isFree(spot, connector));
    }
    if (connector.text) used.push(inflate(connector.text, 24, 12));
    return connector.text ? [] : [label];
  });
}

/** The width at which a label wraps when room is set aside for it. */
export const LINK_LABEL_EM = 7;
