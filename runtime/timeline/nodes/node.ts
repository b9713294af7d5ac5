import type { ReactNode } from 'react';
import { between } from '../../../design/figures/geometry.ts';
import type { ShapeName } from '../../../design/shape-outline.ts';
import type { PathSpec } from '../../../formats/design/path.ts';
import { scriptRun } from '../moment.ts';
import type { Task } from '../run.ts';
import { NUMBER, type Signal, type SignalValue, signalOf, signalOn, sourceOf } from '../signal.ts';
import { namedTask, playOut, progressFromNow, type TimingFunction, toMs } from '../timing.ts';
import { Track, viewOf } from '../track.ts';
import { type PossibleVector2, VECTOR, Vector2, type Vector2Signal, vectorParts, vectorSignalOn } from '../vector2.ts';
import { type NodeChildren, nodeTag } from './build-nodes.ts';
import { pointOnPath } from './curve-point.ts';
import { apply, compose, decompose, IDENTITY, invert, type Matrix, multiply } from './matrix.ts';
import { TreeNode } from './tree-node.ts';

type NumberProp = 'x' | 'y' | 'rotation' | 'opacity' | 'zIndex' | 'width' | 'height';

export interface NodeProps extends Partial<Record<NumberProp, SignalValue<number>>> {
  /** The name that findings call it by. */
  id?: string;
  /** Of its centre, from its parent's. */
  position?: SignalValue<PossibleVector2>;
  scale?: SignalValue<PossibleVector2>;
  size?: SignalValue<PossibleVector2>;
  /** The share of a frame for which the shutter is open. `true` is a half. */
  motionBlur?: SignalValue<number> | true;
  children?: NodeChildren;
}

export type NumberSignal<Owner> = Signal<number, number, Owner>;

/** A group in a script's tree, and what every other kind of node is. */
export class SceneNode extends TreeNode {
  readonly key = scriptRun().serial++;
  readonly id?: string;
  readonly position: Vector2Signal<this>;
  readonly x: NumberSignal<this>;
  readonly y: NumberSignal<this>;
  /** Degrees, clockwise. */
  readonly rotation: NumberSignal<this>;
  readonly skew: NumberSignal<this> = signalOf(0, NUMBER, this);
  readonly scale: Vector2Signal<this>;
  readonly size: Vector2Signal<this>;
  readonly width: NumberSignal<this>;
  readonly height: NumberSignal<this>;
  readonly opacity: NumberSignal<this>;
  /** Among its siblings. Equal ones lie in their order. */
  readonly zIndex: NumberSignal<this>;
  readonly motionBlur: NumberSignal<this>;
  /** In pixels of the frame, from its top left corner. */
  readonly absolutePosition: Signal<Vector2, PossibleVector2, this>;
  readonly absoluteRotation: NumberSignal<this>;
  readonly absoluteScale: Signal<Vector2, PossibleVector2, this>;
  /** What an arrow meets. */
  readonly outline: ShapeName = 'rectangle';
  private readonly place: ReturnType<typeof vectorParts>;
  private readonly turn: Track<number>;

  constructor(props: NodeProps) {
    super();
    const [scale, turn] = [vectorParts(props.scale ?? 1), new Track(sourceOf(props.rotation ?? 0, NUMBER))];
    this.id = props.id;
    this.turn = turn;
    this.place = vectorParts(props.position ?? 0, props);
    this.position = vectorSignalOn(this.place, this);
    this.rotation = signalOn(turn, NUMBER, this);
    this.scale = vectorSignalOn(scale, this);
    const size = vectorParts(props.size ?? (() => this.naturalSize()), { x: props.width, y: props.height });
    this.size = vectorSignalOn(size, this);
    [this.x, this.y, this.width, this.height] = [this.position.x, this.position.y, this.size.x, this.size.y];
    this.opacity = signalOf(props.opacity ?? 1, NUMBER, this);
    this.zIndex = signalOf(props.zIndex ?? 0, NUMBER, this);
    this.motionBlur = signalOf(props.motionBlur === true ? 0.5 : (props.motionBlur ?? 0), NUMBER, this);

    const through = (matrix: () => Matrix) => (point: Vector2) => new Vector2(apply(matrix(), point));
    const toWorld = through(() => this.parentToWorld());
    const toParent = through(() => invert(this.parentToWorld()));
    this.absolutePosition = signalOn(viewOf(this.place.both, toWorld, toParent), VECTOR, this);
    const turned = (way: number) => (angle: number) => angle + way * (this.parent()?.absoluteRotation() ?? 0);
    this.absoluteRotation = signalOn(viewOf(turn, turned(1), turned(-1)), NUMBER, this);
    const scaled = (power: number) => (own: Vector2) => {
      const { x, y } = this.parent()?.absoluteScale() ?? new Vector2(1);
      return new Vector2(own.x * (x || power > 0 ? x ** power : 1), own.y * (y || power > 0 ? y ** power : 1));
    };
    this.absoluteScale = signalOn(viewOf(scale.both, scaled(1), scaled(-1)), VECTOR, this);
  }

  /** What it draws, centred on its origin. */
  draw(): ReactNode {
    return null;
  }

  localToParent(): Matrix {
    return compose({ position: this.position(), rotation: this.rotation(), skew: this.skew(), scale: this.scale() });
  }

  parentToWorld(): Matrix {
    return this.parent()?.localToWorld() ?? IDENTITY;
  }

  localToWorld(): Matrix {
    return multiply(this.parentToWorld(), this.localToParent());
  }

  /** Where in the frame a point lies that is measured from this node's centre. */
  toWorld(point: PossibleVector2): Vector2 {
    return new Vector2(apply(this.localToWorld(), new Vector2(point)));
  }

  toLocal(point: PossibleVector2): Vector2 {
    return new Vector2(apply(invert(this.localToWorld()), new Vector2(point)));
  }

  /** Changes its parent, and leaves it where it is in the frame. */
  reparent(parent: SceneNode): this {
    const { position, rotation, skew, scale } = decompose(multiply(invert(parent.localToWorld()), this.localToWorld()));
    const wanted = this.absoluteRotation() - parent.absoluteRotation();
    parent.add(this);
    // Whole turns are kept, so that a later tween goes the way that its numbers say.
    this.rotation(rotation + 360 * Math.round((wanted - rotation) / 360));
    return this.position(position).skew(skew).scale(scale);
  }

  /** Takes a place among its siblings, counted from the bottom. */
  moveTo(index: number): this;
  moveTo(x: number, y: number, seconds: number, timing?: TimingFunction): Task;
  moveTo(x: number, y?: number, seconds?: number, timing?: TimingFunction): this | Task {
    return y === undefined ? this.placeAt(x) : this.position([x, y], seconds ?? Number.NaN, timing);
  }

  /** Moves on a curve that bends towards a control point. */
  quadraticMoveTo(control: PossibleVector2, to: PossibleVector2, seconds: number, timing?: TimingFunction): Task {
    const bend = new Vector2(control);
    return this.position(to, seconds, timing, (start, end, amount) => {
      return new Vector2(between(between(start, bend, amount), between(bend, end, amount), amount));
    });
  }

  /** Travels a spline, or a path in its parent's space. With `orientation`, where its drawing points, it faces the way. */
  moveAlong(
    path: PathSpec | (SceneNode & { path(): PathSpec }),
    seconds: number,
    { timing, orientation }: { timing?: TimingFunction; orientation?: number } = {},
  ): Task {
    const durationMs = toMs(seconds);
    const { place } = this;
    const at = (share: number) => {
      if (!(path instanceof SceneNode)) return pointOnPath(path, share);
      const matrix = multiply(invert(this.parentToWorld()), path.localToWorld());
      const { position, tangent } = pointOnPath(path.path(), share);
      const point = new Vector2(apply(matrix, position));
      return { position: point, tangent: new Vector2(apply(matrix, position.add(tangent))).sub(point) };
    };
    const face = (share: () => number, untilMs: number) => {
      if (orientation === undefined) return () => {};
      return this.turn.follow(() => at(share()).tangent.degrees + 90 - orientation, untilMs);
    };
    return namedTask('moveAlong()', () => {
      const [share, untilMs] = [progressFromNow(durationMs, timing), scriptRun().nowMs + durationMs];
      const stops = [place.both.follow(() => at(share()).position, untilMs), face(share, untilMs)];
      return playOut(durationMs, ...stops);
    });
  }

  rotateTo(degrees: number, seconds: number, timing?: TimingFunction): Task {
    return this.rotation(degrees, seconds, timing);
  }

  fadeTo(opacity: number, seconds: number, timing?: TimingFunction): Task {
    return this.opacity(opacity, seconds, timing);
  }

  /** Its size where none is given. */
  protected naturalSize(): PossibleVector2 {
    return 0;
  }

  protected get self(): SceneNode {
    return this;
  }
}

export type Node = SceneNode;

/**
 * A group. Its children move, turn, scale and fade with it, and any React content in it is centred on it.
 *
 * @example
 * view.add(<Node ref={rocket} x={-400} size={160}><Icon icon="lucide:rocket" size={160} /></Node>);
 */
export const Node = nodeTag('Node', SceneNode);
