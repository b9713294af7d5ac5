import { along, most, type Point } from '../geometry.ts';
import type { Arrangement, Gaps } from './diagram-types.ts';

interface Size {
  width: number;
  height: number;
}

/** Cards drift no further apart than this beyond the gap they need, so that a small diagram holds together. */
const MAX_SLACK = 130;

/** Nodes at positions counted in whole cards from the top left, centred in the area. */
function onSlots(slots: Point[], area: Size, gaps: Gaps, handicap: number): Arrangement {
  const span = { x: most(slots.map(({ x }) => x)), y: most(slots.map(({ y }) => y)) };
  return {
    handicap,
    cell: {
      width: (area.width - gaps.x * span.x) / (span.x + 1),
      height: (area.height - gaps.y * span.y) / (span.y + 1),
    },
    centres(card) {
      const pitch = (room: number, size: number, gap: number, steps: number) =>
        steps && Math.min((room - size) / steps, size + gap + Math.min(MAX_SLACK, Math.max(gap * 1.5, size * 0.4)));
      const pitchX = pitch(area.width, card.width, gaps.x, span.x);
      const pitchY = pitch(area.height, card.height, gaps.y, span.y);
      return slots.map(({ x, y }) => ({
        x: area.width / 2 + (x - span.x / 2) * pitchX,
        y: area.height / 2 + (y - span.y / 2) * pitchY,
      }));
    },
  };
}

function evenColumnCounts(count: number): number[] {
  return [...new Set(Array.from({ length: count }, (_, rows) => Math.ceil(count / (rows + 1))))];
}

const PEAK = [
  { x: 0, y: 1 },
  { x: 0.5, y: 0 },
  { x: 1, y: 1 },
];

/** A chain in rows that turn back at their ends, so that every link stays short. */
export function snakes(count: number, area: Size, gaps: Gaps): Arrangement[] {
  const rows = evenColumnCounts(count).map((columns) => {
    const slots = Array.from({ length: count }, (_, index) => {
      const y = Math.floor(index / columns);
      return { x: y % 2 ? columns - 1 - (index % columns) : index % columns, y };
    });
    const isStraight = columns === (area.width >= area.height ? count : 1);
    const isAcross = columns === count || columns === 1;
    return onSlots(slots, area, gaps, isStraight ? 0 : isAcross ? 4 : count < 4 ? 14 : 8);
  });
  // Three in a line leave most of a square empty.
  const isSquare = area.width < area.height * 1.6 && area.height < area.width * 1.15;
  return count === 3 && isSquare ? [...rows, onSlots(PEAK, area, gaps, 0)] : rows;
}

/** Equal cards in reading order, with a short last row centred. */
export function grids(count: number, area: Size, gaps: Gaps): Arrangement[] {
  return evenColumnCounts(count).map((columns) => {
    const slots = Array.from({ length: count }, (_, index) => {
      const y = Math.floor(index / columns);
      return { x: (index % columns) + (columns - Math.min(columns, count - y * columns)) / 2, y };
    });
    const isStraight = columns === (area.width >= area.height ? count : 1);
    return onSlots(slots, area, gaps, isStraight ? 0 : count % columns ? 5 : 3);
  });
}

/** A loop that runs clockwise round two rows or two columns, for cycles too long for an ellipse. */
export function loops(count: number, area: Size, gaps: Gaps): Arrangement[] {
  const half = Math.ceil(count / 2);
  const back = (index: number) => (count - half > 1 ? ((count - 1 - index) * (half - 1)) / (count - half - 1) : 0.5);
  const slots = Array.from({ length: count }, (_, index) =>
    index < half ? { x: index, y: 0 } : { x: back(index), y: 1 },
  );
  const turned = slots.map(({ x, y }) => ({ x: 1 - y, y: x }));
  return count < 4 ? [] : [slots, turned].map((each) => onSlots(each, area, gaps, 9));
}

/** The ellipse on which cards of this size touch the area's edges, kept from growing too flat to read as a cycle. */
function ringRadii(area: Size, card: Size): Point {
  const [x, y] = [(area.width - card.width) / 2, (area.height - card.height) / 2];
  return { x: Math.min(x, Math.max(y * 2.6, card.width * 1.7)), y: Math.min(y, x * 1.7) };
}

function ringCentres(count: number, area: Size, card: Size): Point[] {
  const radii = ringRadii(area, card);
  const start = count === 2 && area.width > area.height ? -0.25 : 0;
  // Spaced by distance counted in cards, since wide cards need more room along the top than down the sides.
  const outline = Array.from({ length: 73 }, (_, step) => {
    const angle = (step / 72 + start) * 2 * Math.PI;
    return { x: (radii.x * Math.sin(angle)) / (card.width + 90), y: (-radii.y * Math.cos(angle)) / (card.height + 90) };
  });
  return Array.from({ length: count }, (_, index) => {
    const { x, y } = along(outline, index / count);
    return { x: area.width / 2 + x * (card.width + 90), y: area.height / 2 + y * (card.height + 90) };
  });
}

/** Cards round an ellipse, clockwise from the top, at a few shapes of card. */
export function rings(count: number, area: Size, gaps: Gaps): Arrangement[] {
  return [1, 1.4, 2, 2.6, 3.4].flatMap((aspect) => {
    for (let height = Math.min(area.height * 0.62, (area.width * 0.6) / aspect); height > 20; height *= 0.95) {
      const cell = { width: height * aspect, height };
      const centres = ringCentres(count, area, cell);
      const isClear = centres.every((a, index) =>
        centres.slice(0, index).every((b, other) => {
          const share = index - other === 1 || index - other === count - 1 ? 1 : 0.8;
          return Math.abs(a.x - b.x) >= cell.width + gaps.x * share || Math.abs(a.y - b.y) >= height + gaps.y * share;
        }),
      );
      if (isClear) return [{ cell, ring: ringRadii(area, cell), handicap: 0, centres: () => centres }];
    }
    return [];
  });
}

/** The room between a timeline's axis and its cards. */
const STEM = 56;

/** Events along an axis, across or down, with their cards on one side or on alternate sides. */
export function timelines(count: number, area: Size, linkGaps: Gaps | undefined): Arrangement[] {
  return (['x', 'y'] as const).flatMap((axis) =>
    [false, true].map((alternate): Arrangement => {
      const isAcross = axis === 'x';
      const [length, breadth] = isAcross ? [area.width, area.height] : [area.height, area.width];
      const lead = linkGaps && !alternate ? (isAcross ? linkGaps.y : linkGaps.x) : 24;
      const stem = linkGaps && alternate ? Math.max(STEM, isAcross ? linkGaps.y : linkGaps.x) : STEM;
      const gap = count > 8 ? 14 : 28;
      const steps = (count - 1) / (alternate ? 2 : 1);
      const cellLength = (length - 40 - gap * steps) / (steps + 1);
      const cellBreadth = alternate ? breadth / 2 - stem : breadth - stem - lead;
      const sizeOf = (card: Size) =>
        (isAcross ? [card.width, card.height] : [card.height, card.width]) as [number, number];
      const at = (card: Size) => (alternate ? breadth / 2 : (breadth - sizeOf(card)[1] - stem - lead) / 2 + lead);
      return {
        cell: isAcross ? { width: cellLength, height: cellBreadth } : { width: cellBreadth, height: cellLength },
        spine: { axis, at },
        handicap: (isAcross === area.width >= area.height ? 0 : 10) + (alternate ? (count < 3 ? 20 : 3) : 0),
        centres: (card) =>
          Array.from({ length: count }, (_, index) => {
            const [cardLength, cardBreadth] = sizeOf(card);
            const pitch = count > 1 ? Math.min((length - 40 - cardLength) / (count - 1), cardLength + 200) : 0;
            const position = length / 2 + (index - (count - 1) / 2) * pitch;
            const offset = at(card) + (alternate && index % 2 === 0 ? -1 : 1) * (stem + cardBreadth / 2);
            return isAcross ? { x: position, y: offset } : { x: offset, y: position };
          }),
      };
    }),
  );
}

/** Ranks across the box and down it. Each slot's `x` is its rank, and `y` its place within the rank. */
export function layered(slots: Point[], area: Size, gaps: Gaps, isTree: boolean): Arrangement[] {
  const prefersDown = isTree || area.height > area.width;
  const fans = slots.length > most(slots.map(({ x }) => x)) + 1;
  const side = most(slots.map(({ y }) => y)) > 5 ? 14 : 32;
  const turned = slots.map(({ x, y }) => ({ x: y, y: x }));
  return [
    { ...onSlots(slots, area, { x: gaps.x + (fans ? 30 : 0), y: side }, prefersDown ? 4 : 0), ranks: 'x' },
    { ...onSlots(turned, area, { x: side, y: gaps.y + (fans ? 16 : 0) }, prefersDown ? 0 : 4), ranks: 'y' },
  ];
}
