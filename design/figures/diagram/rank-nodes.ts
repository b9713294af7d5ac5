import type * as Dagre from '@dagrejs/dagre';
import { type Point, sum } from '../geometry.ts';
import type { Link } from './diagram-types.ts';

/** Passed in, so that only a scene with a branching flow has to load it. */
export type GraphLibrary = Pick<typeof Dagre, 'Graph' | 'layout'>;

/** Slots for a forest, with leaves in their given order and each parent over its children. Nothing for other graphs. */
export function treeSlots(count: number, links: Link[]): Point[] | undefined {
  if (new Set(links.map(({ to }) => to)).size < links.length) return undefined;
  const slots: Point[] = [];
  let [leaves, placed] = [0, 0];
  const place = (node: number, depth: number): number => {
    const children = links.filter(({ from }) => from === node).map(({ to }) => place(to, depth + 1));
    const y = children.length ? (Math.min(...children) + Math.max(...children)) / 2 : leaves++;
    slots[node] = { x: depth, y };
    placed++;
    return y;
  };
  for (let node = 0; node < count; node++) if (!links.some(({ to }) => to === node)) place(node, 0);
  return placed === count ? slots : undefined;
}

/** Slots for any graph. Links that skip a rank are given a narrow lane of their own. */
export function graphSlots(count: number, links: Link[], { Graph, layout }: GraphLibrary): Point[] {
  const PITCH = 100;
  const graph = new Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 10, edgesep: 10, ranksep: 10 });
  for (let node = 0; node < count; node++) graph.setNode(`n${node}`, { width: PITCH - 10, height: PITCH - 10 });
  for (const { from, to } of links) {
    if (from !== to && !graph.hasEdge(`n${to}`, `n${from}`)) graph.setEdge(`n${from}`, `n${to}`, {});
  }
  layout(graph);
  const centres = Array.from({ length: count }, (_, node) => graph.node(`n${node}`) as Point);
  const ranks = [...new Set(centres.map(({ x }) => x))].sort((a, b) => a - b);
  // The library may give the mirror image of the order in which the nodes were listed.
  const agreement = sum(
    centres.flatMap((a, index) => centres.slice(0, index).map((b) => (a.x === b.x ? Math.sign(a.y - b.y) : 0))),
  );
  const across = centres.map(({ y }) => (agreement < 0 ? -y : y) / PITCH);
  return centres.map(({ x }, node) => ({ x: ranks.indexOf(x), y: (across[node] ?? 0) - Math.min(...across) }));
}
