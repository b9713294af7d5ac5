import type { DiagramFields, Measure } from '../figure-types.ts';
import { pairs } from '../geometry.ts';
import { setText } from '../text-block.ts';
import type { Link } from './diagram-types.ts';

/** A token is a pill round its label, or a dot. */
export function tokenShape(label: string | undefined, measure: Measure) {
  const text = label ? setText(label, 34, 'heading', measure, 260) : undefined;
  return { text, width: text ? Math.max(54, text.width + 38) : 44, height: text ? text.height + 16 : 44 };
}

function impliedLinks({ layout = 'flow', nodes }: DiagramFields): Link[] {
  const chain = nodes.slice(1).map((_, from) => ({ from, to: from + 1 }));
  if (layout === 'comparison') return [];
  if (layout === 'tree') return chain.map(({ to }) => ({ from: 0, to }));
  return layout === 'cycle' && nodes.length > 1 ? [...chain, { from: nodes.length - 1, to: 0 }] : chain;
}

/** The link that a token takes from one node to another: one that points its way, or else one that it runs against. */
export function linkFor<Kind extends Link>(links: Kind[], from: number, to: number): Kind | undefined {
  return (
    links.find((link) => link.from === from && link.to === to) ??
    links.find((link) => link.from === to && link.to === from)
  );
}

/** The edges, or without any those that the layout implies, and unseen links for tokens that have no edge to follow. */
export function diagramLinks(diagram: DiagramFields, measure: Measure): { links: Link[]; warnings: string[] } {
  const unknown = new Set<string>();
  const indexOf = (id: string) => {
    const index = diagram.nodes.findIndex((node) => node.id === id);
    if (index < 0) unknown.add(id);
    return index;
  };
  const given = diagram.edges
    ?.map(({ from, to, label }, edge): Link => ({ from: indexOf(from), to: indexOf(to), label, edge }))
    .filter(({ from, to }) => from >= 0 && to >= 0);
  const links = given ?? impliedLinks(diagram);
  if (diagram.layout === 'timeline') {
    links.push(
      ...impliedLinks(diagram).filter(({ from, to }) => !links.some((link) => link.from === from && link.to === to)),
    );
  }
  for (const { route, label } of diagram.tokens ?? []) {
    const { width, height } = tokenShape(label, measure);
    for (const [from, to] of pairs(route.map(indexOf).filter((index) => index >= 0))) {
      const link = linkFor(links, from, to) ?? { from, to, hidden: true };
      if (!links.includes(link)) links.push(link);
      link.token = {
        width: Math.max(width, link.token?.width ?? 0),
        height: Math.max(height, link.token?.height ?? 0),
      };
    }
  }
  return { links, warnings: [...unknown].map((id) => `It has no node "${id}", so what leads there is left out.`) };
}
