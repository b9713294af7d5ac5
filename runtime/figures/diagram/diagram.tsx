import type { ReactNode } from 'react';
import { layOutDiagram, needsGraphLibrary } from '../../../design/figures/diagram/diagram-layout.ts';
import { tokenShape } from '../../../design/figures/diagram/diagram-links.ts';
import type { Connector } from '../../../design/figures/diagram/diagram-types.ts';
import type { DiagramFields } from '../../../design/figures/figure-types.ts';
import { centre } from '../../../design/figures/geometry.ts';
import { seriesColor } from '../../../design/figures/series-color.ts';
import { pin, setText, smallestSize } from '../../../design/figures/text-block.ts';
import { inkOn } from '../../kit/colors.ts';
import { motionStart } from '../../kit/progress.ts';
import { type FigureProps, figureBox, reportFigure, useLayout } from '../figure-room.ts';
import { Line, Lines, Plate, Words } from '../marks.tsx';
import { partStarts } from '../part-timing.ts';
import { useLoaded } from '../use-loaded.ts';
import { EDGE_MS, Edge, Node } from './diagram-parts.tsx';
import { Token, tokenLegs } from './token.tsx';

export type DiagramProps = DiagramFields & FigureProps;

/** More nodes than this share one colour, since repeats would suggest a likeness. */
const MAX_COLORS = 6;

/**
 * Cards joined by arrows, laid out as a flow, tree, cycle, timeline or comparison, with tokens that travel between them.
 *
 * @example
 * <Diagram width={1700} height={700}
 *   nodes={[{ id: 'you', label: 'Browser', icon: 'lucide:laptop' }, { id: 'dns', label: 'Resolver', at: 'resolver' }]}
 *   tokens={[{ route: ['you', 'dns', 'you'], label: 'query', at: 'asks' }]} />
 */
export function Diagram(props: DiagramProps): ReactNode {
  const { nodes, edges = [], tokens = [], layout: kind = 'flow', at = 0 } = props;
  const needsLibrary = needsGraphLibrary(props);
  const library = useLoaded(
    'graph layout',
    String(needsLibrary),
    needsLibrary ? () => import('@dagrejs/dagre') : undefined,
  );
  const layout = useLayout(
    props,
    (room) => {
      const laidOut = layOutDiagram(props, room, library);
      const { cards, connectors, versus, warnings } = laidOut;
      const texts = [...cards.flatMap(({ label, note }) => [label, note]), ...connectors.map(({ text }) => text)];
      reportFigure(`The diagram of "${nodes[0]?.label}"`, smallestSize(texts), warnings);
      return {
        ...laidOut,
        versusLabel:
          versus && pin(setText('vs', 44, 'heading', room.measure), { ...centre(versus), y: centre(versus).y - 3 }),
        tokenShapes: tokens.map(({ label }) => tokenShape(label, room.measure)),
      };
    },
    { isReady: !needsLibrary || library !== undefined },
  );
  if (!layout) return <div style={figureBox(props)} />;

  const { cards, connectors, spine, versus } = layout;
  const starts = partStarts(
    nodes.map((node) => node.at),
    at,
    1.6,
  );
  const journeys = tokens.map((token) => tokenLegs(token, nodes, connectors));
  /** An edge with no cue leads the eye to the later of its nodes, and is there before any token needs it. */
  const edgeStart = (connector: Connector) => {
    const cue = edges[connector.edge ?? -1]?.at;
    if (cue !== undefined) return motionStart(cue);
    const [fromMs = 0, toMs = 0] = [starts[connector.from], starts[connector.to]];
    const usedMs = journeys.flat().flatMap((leg) => (leg.connector === connector ? [leg.at - EDGE_MS / 2] : []));
    return Math.max(motionStart(at), Math.min(Math.max(fromMs + 120, toMs - EDGE_MS / 2), ...usedMs));
  };
  const colorOfNode = (index: number) => {
    if (kind !== 'tree') return kind === 'timeline' || nodes.length > MAX_COLORS ? 'primary' : seriesColor(index);
    let depth = 0;
    for (let node: number | undefined = index; node !== undefined && depth <= nodes.length; depth++) {
      node = connectors.find(({ to, hidden }) => to === node && !hidden)?.from;
    }
    return seriesColor(depth - 1);
  };
  return (
    <div style={figureBox(props)}>
      {spine && (
        <Lines>
          <Line points={[spine.from, spine.to]} color="line" width={8} arrow="end" />
        </Lines>
      )}
      {connectors.map(
        (connector, index) =>
          !connector.hidden && (
            <Edge
              key={`${connector.from} ${connector.to} ${connector.edge ?? -index}`}
              connector={connector}
              startMs={edgeStart(connector)}
              dashed={edges[connector.edge ?? -1]?.dashed}
              hasArrow={kind !== 'tree' && !connector.onSpine}
            />
          ),
      )}
      {versus && <Plate rect={versus} look="solid" color="text" radius={versus.width} flat />}
      <Words label={layout.versusLabel} color={inkOn('text')} />
      {nodes.map((node, index) => {
        const card = cards[index];
        const arrivals = journeys.flat().flatMap((leg) => (leg.to === index ? [leg.at + leg.durationMs] : []));
        const timing = { startMs: starts[index] ?? 0, arrivals };
        const color = node.color ?? colorOfNode(index);
        return (
          card && <Node key={node.id} node={node} card={card} color={color} dot={spine?.dots[index]} {...timing} />
        );
      })}
      {layout.tokenShapes.map((shape, index) => (
        <Token key={index} shape={shape} legs={journeys[index] ?? []} color={tokens[index]?.color ?? 'text'} />
      ))}
    </div>
  );
}
