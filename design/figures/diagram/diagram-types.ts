import type { DiagramFields } from '../figure-types.ts';
import type { Point, Rect } from '../geometry.ts';
import type { Label } from '../text-block.ts';

export type DiagramNode = DiagramFields['nodes'][number];

/** A connector between two nodes, by their places in the list. */
export interface Link {
  from: number;
  to: number;
  /** Its place in `edges`. One that the layout implies has none. */
  edge?: number;
  label?: string;
  /** Only a token uses it, so it is not drawn. */
  hidden?: boolean;
  /** The room that the largest token on it takes. */
  token?: { width: number; height: number };
}

export interface Gaps {
  x: number;
  y: number;
}

/** One way to place the nodes. Cards are all alike, and no larger than `cell`. */
export interface Arrangement {
  cell: { width: number; height: number };
  centres(card: { width: number; height: number }): Point[];
  /** Links between ranks leave and arrive along this axis. */
  ranks?: 'x' | 'y';
  /** Links between neighbours follow the ellipse with these radii. */
  ring?: Point;
  /** A timeline's axis: links between neighbours run along it, from dot to dot. */
  spine?: { axis: 'x' | 'y'; at(card: { width: number; height: number }): number };
  /** How much larger its text must be, in pixels, to be preferred. */
  handicap: number;
}

/** A node's card, and its contents relative to the card's corner. */
export interface Card extends Rect {
  icon?: Rect;
  label: Label;
  note?: Label;
}

export interface Connector extends Link {
  points: Point[];
  text?: Label;
  onSpine?: boolean;
}

export interface DiagramLayout {
  cards: Card[];
  connectors: Connector[];
  spine?: { from: Point; to: Point; dots: Point[] };
  /** Between the two sides of a comparison. */
  versus?: Rect;
  warnings: string[];
}
