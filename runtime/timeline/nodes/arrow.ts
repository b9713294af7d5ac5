import { type LinkEnd, linkCurve } from '../../../design/link-curve.ts';
import { cornersOf } from '../../../design/motion/link-between.ts';
import type { PathSpec } from '../../../formats/design/path.ts';
import { px } from '../../kit/typography.ts';
import { NUMBER, type SignalValue, signalOf } from '../signal.ts';
import { nodeTag } from './build-nodes.ts';
import { apply, invert, multiply } from './matrix.ts';
import { type NumberSignal, SceneNode } from './node.ts';
import { CurveNode, type CurveProps } from './spline.tsx';

interface ArrowProps extends CurveProps {
  /** A node, or its ref. */
  from: SignalValue<SceneNode>;
  to: SignalValue<SceneNode>;
  /** From -1 to 1, as a connector's. */
  bend?: SignalValue<number>;
}

class ArrowNode extends CurveNode {
  readonly bend: NumberSignal<this>;

  constructor(private readonly ends: ArrowProps) {
    super({ endArrow: true, ...ends });
    this.bend = signalOf(ends.bend ?? 0, NUMBER, this);
  }

  protected shape(): PathSpec {
    const [from, to] = [this.endAt('from'), this.endAt('to')];
    const curve = from && to && linkCurve(from, to, this.bend(), px(20));
    return curve
      ? { kind: 'bezier', from: curve.start, controls: [curve.control], to: curve.end }
      : { kind: 'composite', parts: [] };
  }

  /** Undefined for a node that is out of the tree. */
  private endAt(side: 'from' | 'to'): LinkEnd | undefined {
    const given = this.ends[side];
    const node = typeof given === 'function' ? given() : given;
    if (!(node instanceof SceneNode))
      throw new Error(`An Arrow's "${side}" is a node or its ref. For fixed points, use <Line endArrow>.`);
    const rootOf = (inner: SceneNode) => inner.findAncestor((each) => !each.parent()) ?? inner;
    if (rootOf(node) !== rootOf(this)) return undefined;
    const matrix = multiply(invert(this.localToWorld()), node.localToWorld());
    const corners = cornersOf({ shape: node.outline, x: 0, y: 0, width: node.width(), height: node.height() });
    return { centre: apply(matrix, { x: 0, y: 0 }), outlines: [corners.map((corner) => apply(matrix, corner))] };
  }
}

export type Arrow = ArrowNode;

/**
 * An arrow between the edges of two nodes, which stays attached wherever in the tree they are and however they move.
 *
 * @example
 * view.add(<Arrow from={client} to={server} bend={0.3} />);
 */
export const Arrow = nodeTag('Arrow', ArrowNode);
