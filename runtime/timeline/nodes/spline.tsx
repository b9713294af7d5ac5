import type { ReactNode } from 'react';
import { clamp01 } from '../../../design/easing.ts';
import { DEFAULT_SMOOTHNESS, knotCurves, type SplineKnot } from '../../../design/paths/knots.ts';
import { pathD } from '../../../design/paths/path-d.ts';
import { pathTrack } from '../../../design/paths/path-track.ts';
import type { PathSpec } from '../../../formats/design/path.ts';
import { Stroke } from '../../kit/stroke.tsx';
import { px } from '../../kit/typography.ts';
import { sceneState } from '../../scene/scene-state.ts';
import { type Kind, NUMBER, type Signal, type SignalValue, signalOf } from '../signal.ts';
import { type PossibleVector2, VECTOR, Vector2, type Vector2Signal, vectorSignalOf } from '../vector2.ts';
import { nodeTag } from './build-nodes.ts';
import { type CurvePoint, pointOnPath } from './curve-point.ts';
import { apply } from './matrix.ts';
import { type NodeProps, type NumberSignal, SceneNode } from './node.ts';
import { splitPaint } from './paint.ts';
import { PaintedNode, type PaintedProps } from './shapes.tsx';

interface KnotProps extends Pick<NodeProps, 'position' | 'x' | 'y' | 'rotation' | 'scale'> {
  /** Towards the knot before, from this one. One handle alone is mirrored. */
  startHandle?: SignalValue<PossibleVector2>;
  endHandle?: SignalValue<PossibleVector2>;
  /** From 0, the given handles, to 1, the computed ones. */
  auto?: SignalValue<number>;
  startHandleAuto?: SignalValue<number>;
  endHandleAuto?: SignalValue<number>;
}

class KnotNode extends SceneNode {
  readonly startHandle: Vector2Signal<this>;
  readonly endHandle: Vector2Signal<this>;
  readonly auto: NumberSignal<this>;
  readonly startHandleAuto: NumberSignal<this>;
  readonly endHandleAuto: NumberSignal<this>;

  constructor(props: KnotProps) {
    super(props);
    const { startHandle, endHandle } = props;
    const hasHandle = startHandle !== undefined || endHandle !== undefined;
    this.startHandle = vectorSignalOf(startHandle ?? (hasHandle ? () => this.endHandle().scale(-1) : 0), this);
    this.endHandle = vectorSignalOf(endHandle ?? (() => this.startHandle().scale(-1)), this);
    this.auto = signalOf(props.auto ?? (hasHandle ? 0 : 1), NUMBER, this);
    this.startHandleAuto = signalOf(props.startHandleAuto ?? (() => this.auto()), NUMBER, this);
    this.endHandleAuto = signalOf(props.endHandleAuto ?? (() => this.auto()), NUMBER, this);
  }

  knot(): SplineKnot {
    const [a, b, c, d, x, y] = this.localToParent();
    const [startHandle, endHandle] = [this.startHandle(), this.endHandle()].map((handle) =>
      apply([a, b, c, d, 0, 0], handle),
    );
    return { x, y, startHandle, endHandle, startAuto: this.startHandleAuto(), endAuto: this.endHandleAuto() };
  }
}

export interface CurveProps extends Omit<PaintedProps, 'size' | 'width' | 'height'> {
  /** The shares of its length between which it is drawn. */
  start?: SignalValue<number>;
  end?: SignalValue<number>;
  startArrow?: boolean;
  endArrow?: boolean;
  dashed?: boolean;
}

/** A line in the style's manner. */
export abstract class CurveNode extends PaintedNode {
  readonly start: NumberSignal<this>;
  readonly end: NumberSignal<this>;
  private measured?: { key: string; path: PathSpec };

  constructor(private readonly look: CurveProps) {
    const { fill = null, stroke = fill ? null : () => 'muted' } = look;
    super({ ...look, fill, stroke, lineWidth: look.lineWidth ?? (() => px(sceneState().info.style.stroke.width)) });
    this.start = signalOf(look.start ?? 0, NUMBER, this);
    this.end = signalOf(look.end ?? 1, NUMBER, this);
  }

  /** Its shape now, in its own space. It is the same object while the shape is, so that it is measured once. */
  path(): PathSpec {
    const path = this.shape();
    const key = JSON.stringify(path);
    if (this.measured?.key !== key) this.measured = { key, path };
    return this.measured.path;
  }

  arcLength(): number {
    return pathTrack(this.path()).length;
  }

  /** The point and the tangent at a share of its length, from 0 to 1, in its own space. */
  getPointAtPercentage(share: number): CurvePoint {
    return pointOnPath(this.path(), share);
  }

  override draw(): ReactNode {
    const { startArrow, endArrow, dashed } = this.look;
    const [start, end] = [clamp01(this.start()), clamp01(this.end())];
    if (end <= start || this.arcLength() < 0.5) return null;
    const d = pathD(this.path()) + (pathTrack(this.path()).isClosed ? 'Z' : '');
    const [fill, stroke] = [splitPaint(this.fill()), splitPaint(this.stroke())];
    const arrow = startArrow ? (endArrow ? 'both' : 'start') : endArrow ? 'end' : 'none';
    return (
      <svg
        aria-hidden="true"
        width={1}
        height={1}
        style={{ position: 'absolute', left: 0, top: 0, overflow: 'visible' }}
      >
        {fill.opacity > 0 && (
          <path d={d} fill={fill.color} fillOpacity={fill.opacity * clamp01((end - start) * 2 - 1)} />
        )}
        {stroke.opacity > 0 && (
          <Stroke
            d={d}
            start={start}
            progress={end}
            width={this.lineWidth()}
            arrow={arrow}
            dashed={dashed}
            {...stroke}
          />
        )}
      </svg>
    );
  }

  protected abstract shape(): PathSpec;
}

type PossiblePoints = readonly SignalValue<PossibleVector2>[];

const POINTS: Kind<Vector2[], PossiblePoints> = {
  parse: (points) => points.map((point) => new Vector2(typeof point === 'function' ? point() : point)),
  blend(from, to, amount) {
    const at = (points: Vector2[], index: number) => points[index] ?? points.at(-1) ?? new Vector2();
    return (from.length > to.length ? from : to).map((_, index) =>
      VECTOR.blend(at(from, index), at(to, index), amount),
    );
  },
};

interface SplineProps extends CurveProps {
  /** In place of `Knot` children. Each may be a function. */
  points?: SignalValue<PossiblePoints>;
  /** From 0, straight lines, to 1. */
  smoothness?: SignalValue<number>;
  closed?: boolean;
}

class SplineNode extends CurveNode {
  readonly points: Signal<Vector2[], PossiblePoints, this>;
  readonly smoothness: NumberSignal<this>;
  private readonly isClosed: boolean;

  constructor(props: SplineProps) {
    super(props);
    const { points = [] } = props;
    this.points = signalOf(typeof points === 'function' ? points : () => points, POINTS, this);
    this.smoothness = signalOf(props.smoothness ?? DEFAULT_SMOOTHNESS, NUMBER, this);
    this.isClosed = props.closed ?? false;
  }

  protected shape(): PathSpec {
    const knots = this.children().flatMap((node) => (node instanceof KnotNode ? [node.knot()] : []));
    if (knots.length > 0 && this.points().length > 0)
      throw new Error('A Spline takes points or Knot children, not both.');
    const curves = knotCurves(knots.length > 0 ? knots : this.points(), this.isClosed, this.smoothness());
    return {
      kind: 'composite',
      parts: curves.map(([from, first, second, to]) => ({ kind: 'bezier', from, controls: [first, second], to })),
    };
  }
}

class LineNode extends SplineNode {
  constructor(props: SplineProps) {
    super({ smoothness: 0, ...props });
  }
}

export type Spline = SplineNode;
export type Line = LineNode;
export type Knot = KnotNode;

/**
 * A smooth curve through points or knots.
 *
 * @example
 * view.add(<Spline ref={road} points={[[-600, 0], [-200, -200], [200, 200], [600, 0]]} end={0} />);
 * yield* road().end(1, 1.5);
 */
export const Spline = nodeTag('Spline', SplineNode);

/**
 * Straight lines through points: a spline with no smoothness.
 *
 * @example
 * view.add(<Line points={[[0, 0], () => ball().position()]} endArrow />);
 */
export const Line = nodeTag('Line', LineNode);

/**
 * A point of a `Spline`, with handles that turn and scale with it.
 *
 * @example
 * <Spline closed><Knot position={[0, -80]} endHandle={[90, 0]} /><Knot position={[0, 80]} /></Spline>
 */
export const Knot = nodeTag('Knot', KnotNode);
