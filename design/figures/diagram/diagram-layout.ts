import type { DiagramFields, Room } from '../figure-types.ts';
import { around, best, between, centre, most, type Point } from '../geometry.ts';
import { READABLE_SIZE, setText } from '../text-block.ts';
import { grids, layered, loops, rings, snakes, timelines } from './arrangements.ts';
import { diagramLinks } from './diagram-links.ts';
import type { Arrangement, DiagramLayout, Gaps, Link } from './diagram-types.ts';
import { type FittedCards, fitCards } from './fit-cards.ts';
import { LINK_LABEL_EM, labelLinks } from './label-links.ts';
import { type GraphLibrary, graphSlots, treeSlots } from './rank-nodes.ts';
import { routeLinks } from './route-links.ts';

/** Cards keep this far from the box's edge, for the edge that a style draws beneath them. */
const RIM = 10;
const VERSUS_SIZE = 96;
/** How many arrangements are routed, at most, in search of the best. */
const MAX_TRIES = 40;
const MARGINS = [84, 150].flatMap((width) => [
  { x: width, y: 0 },
  { x: 0, y: width },
  { x: width, y: width },
]);

const isNeighbourly = ({ from, to }: Link) => Math.abs(from - to) <= 1;

/** A flow that runs through its nodes in order is a chain, whatever other links loop back or skip ahead. */
function hasRanks({ layout = 'flow', nodes }: DiagramFields, drawn: Link[]): boolean {
  const isChain =
    drawn.every(isNeighbourly) ||
    nodes.slice(1).every((_, from) => drawn.some((link) => link.from === from && link.to === from + 1));
  return layout === 'tree' || (layout === 'flow' && !isChain);
}

/** Whether `layOutDiagram` needs the graph library for this diagram. */
export function needsGraphLibrary(diagram: DiagramFields): boolean {
  const drawn = diagramLinks(diagram, () => 0).links.filter((link) => !link.hidden);
  return hasRanks(diagram, drawn) && !treeSlots(diagram.nodes.length, drawn);
}

/** The room that connectors need between cards: for an arrow, for a token to be read, and for a label. */
function gapsFor(links: Link[], labelSize: number, isDense: boolean, { measure }: Room): Gaps {
  const labels = links.map(({ label = '' }) => {
    const block = setText(label, labelSize, 'bold', measure, labelSize * LINK_LABEL_EM);
    return block.split ? setText(label, labelSize, 'bold', measure, labelSize * 14) : block;
  });
  const least = (isDense ? 72 : 104) * Math.max(1, labelSize / READABLE_SIZE) ** 1.2;
  return {
    x: most([
      least,
      ...labels.map(({ width }) => width + labelSize * 1.3),
      ...links.map(({ token }) => (token?.width ?? 0) + least * 0.8),
    ]),
    y: most([
      least * 0.85,
      ...labels.map(({ height }) => height + 48),
      ...links.map(({ token }) => (token?.height ?? 0) + 64),
    ]),
  };
}

function arrangementsOf(diagram: DiagramFields, links: Link[], area: Room, gaps: Gaps, slots?: Point[]): Arrangement[] {
  const { layout = 'flow', nodes } = diagram;
  const count = nodes.length;
  if (layout === 'timeline') {
    return timelines(count, area, links.some((link) => link.label || link.token) ? gaps : undefined);
  }
  if (count === 1 || !links.length) {
    const gap = layout === 'comparison' && count === 2 ? VERSUS_SIZE + 40 : count > 8 ? 22 : 40;
    return grids(count, area, { x: gap, y: gap });
  }
  if (layout === 'comparison') return grids(count, area, gaps);
  if (layout === 'cycle') return [...rings(count, area, gaps), ...loops(count, area, gaps)];
  const chains = snakes(count, area, gaps);
  if (!slots) return chains;
  // A long chain with a few extra links reads better wrapped than squeezed into one line of ranks.
  const extras = links.filter((link) => !link.hidden && !isNeighbourly(link)).length;
  return [
    ...layered(slots, area, gaps, layout === 'tree'),
    ...chains.map((chain) => ({ ...chain, handicap: chain.handicap + 4 + extras * (layout === 'tree' ? 8 : 3) })),
  ];
}

interface Candidate {
  arrangement: Arrangement;
  inset: Point;
  fitted: FittedCards;
  labelSize: number;
  score: number;
}

function draw({ arrangement, inset, fitted, labelSize }: Candidate, links: Link[], room: Room) {
  const centres = arrangement.centres(fitted).map(({ x, y }) => ({ x: x + inset.x, y: y + inset.y }));
  const cards = fitted.contents.map((contents, index) => ({
    ...around(centres[index] as Point, fitted.width, fitted.height),
    ...contents,
  }));
  let spine: DiagramLayout['spine'];
  if (arrangement.spine) {
    const { axis, at } = arrangement.spine;
    const on = (position: number) =>
      axis === 'x' ? { x: position, y: at(fitted) + inset.y } : { x: at(fitted) + inset.x, y: position };
    const end = axis === 'x' ? room.width : room.height;
    spine = { from: on(6), to: on(end - 6), dots: centres.map((point) => on(point[axis])) };
  }
  const { connectors, clutter, blocked } = routeLinks(links, cards, arrangement, spine?.dots ?? [], room);
  const stems = (spine?.dots ?? []).map((dot, index) => {
    const middle = centres[index] as Point;
    return around(between(dot, middle, 0.5), Math.abs(dot.x - middle.x) + 24, Math.abs(dot.y - middle.y) + 24);
  });
  const lost = labelLinks(
    connectors,
    [...cards, ...stems],
    Math.min(labelSize, Math.max(READABLE_SIZE, fitted.size - 4)),
    room,
  );
  return { cards, connectors, spine, lost, clutter, blocked };
}

/** Tries the arrangements that suit the layout and the box, and keeps the one that reads best once it is drawn. */
export function layOutDiagram(diagram: DiagramFields, room: Room, library?: GraphLibrary): DiagramLayout {
  const { layout = 'flow', nodes } = diagram;
  const { links, warnings } = diagramLinks(diagram, room.measure);
  const drawn = links.filter((link) => !link.hidden);
  const slots = hasRanks(diagram, drawn)
    ? (treeSlots(nodes.length, drawn) ?? (library && graphSlots(nodes.length, drawn, library)))
    : undefined;
  // The label size also sets how long connectors are, so a diagram with room to spare gets long arrows.
  const labelSizes = [42, 34, READABLE_SIZE, ...(links.some((link) => link.label) ? [20] : [])];

  const fits = new Map<string, FittedCards>();
  /** Many arrangements differ by a few pixels, so cells are rounded down and their fit is shared. */
  const fit = (cell: Arrangement['cell']) => {
    const [width, height] = [Math.floor(cell.width / 8) * 8, Math.floor(cell.height / 4) * 4];
    const fitted = fits.get(`${width} ${height}`) ?? fitCards(nodes, { width, height }, room.measure);
    fits.set(`${width} ${height}`, fitted);
    return fitted;
  };
  const candidatesWith = (margin: Point) =>
    labelSizes.flatMap((labelSize) => {
      const inset = { x: Math.min(margin.x, room.width / 6) + 2, y: Math.min(margin.y, room.height / 5) + RIM };
      const area = { ...room, width: room.width - 2 * inset.x, height: room.height - 2 * inset.y };
      const gaps = gapsFor(links, labelSize, nodes.length > 8, room);
      return arrangementsOf(diagram, links, area, gaps, slots)
        .filter(({ cell }) => cell.width > 40 && cell.height > 24)
        .map((arrangement): Candidate => {
          const fitted = fit(arrangement.cell);
          const labelCost = labelSize < READABLE_SIZE ? 18 : (42 - labelSize) * (labelSizes.length > 3 ? 0.4 : 0.22);
          const score = fitted.score - arrangement.handicap - labelCost - (margin.x + margin.y) / 200;
          return { arrangement, inset, fitted, labelSize, score };
        });
    });
  const judge = (candidate: Candidate) => {
    const drawing = draw(candidate, links, room);
    const faults = drawing.clutter * 2 + (drawing.blocked + drawing.lost.length) * 24;
    return { ...drawing, faults, score: candidate.score - faults };
  };

  const candidates = candidatesWith({ x: 0, y: 0 });
  if (!candidates.length) {
    warnings.push('Its box is too small for its connectors. Enlarge it or show fewer nodes.');
    for (const arrangement of grids(nodes.length, room, { x: 0, y: 0 })) {
      const fitted = fitCards(nodes, arrangement.cell, room.measure);
      candidates.push({ arrangement, inset: { x: 0, y: 0 }, fitted, labelSize: 20, score: fitted.score });
    }
  }
  const favourite = best(candidates, ({ score }) => score);
  let winner = judge(favourite);
  // A margin makes cards smaller, so it is tried only where connectors or their labels are short of room.
  const rivals = winner.faults ? [...candidates, ...MARGINS.flatMap(candidatesWith)] : [];
  for (const candidate of rivals.sort((a, b) => b.score - a.score).slice(0, MAX_TRIES)) {
    if (candidate.score <= winner.score) break;
    if (candidate !== favourite) winner = best([winner, judge(candidate)], ({ score }) => score);
  }

  const { cards, connectors, spine, lost, blocked } = winner;
  if (blocked) warnings.push('Some connectors pass behind cards. Enlarge it, or show fewer.');
  if (lost.length) {
    const names = lost.map((label) => `"${label}"`).join(', ');
    warnings.push(`There is no room for the edge labels ${names}. Enlarge it, or shorten them.`);
  }
  const [one, other] = cards.map(centre);
  const isDuel = layout === 'comparison' && cards.length === 2 && !links.length;
  const versus = isDuel && one && other ? around(between(one, other, 0.5), VERSUS_SIZE) : undefined;
  return { cards, connectors, spine, versus, warnings };
}
