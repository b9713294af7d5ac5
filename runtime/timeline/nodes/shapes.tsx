import type { CSSProperties, ReactNode } from 'react';
import type { ShapeName } from '../../../design/shape-outline.ts';
import { NUMBER, type Signal, type SignalValue, signalOf } from '../signal.ts';
import { nodeTag } from './build-nodes.ts';
import { type NodeProps, type NumberSignal, SceneNode } from './node.ts';
import { PAINT, type PossibleColor } from './paint.ts';

export interface PaintedProps extends NodeProps {
  fill?: SignalValue<PossibleColor>;
  stroke?: SignalValue<PossibleColor>;
  lineWidth?: SignalValue<number>;
}

export type PaintSignal<Owner> = Signal<string, PossibleColor, Owner>;

const LINE_WIDTH = 6;

export class PaintedNode extends SceneNode {
  readonly fill: PaintSignal<this>;
  readonly stroke: PaintSignal<this>;
  readonly lineWidth: NumberSignal<this>;

  constructor(props: PaintedProps) {
    super(props);
    const { stroke = null, fill = stroke ? null : () => 'primary', lineWidth = LINE_WIDTH } = props;
    this.fill = signalOf(fill, PAINT, this);
    this.stroke = signalOf(stroke, PAINT, this);
    this.lineWidth = signalOf(lineWidth, NUMBER, this);
  }

  protected plate(borderRadius: CSSProperties['borderRadius']): ReactNode {
    // An inset shadow, since a border would snap to whole pixels as it grows.
    const boxShadow =
      this.stroke().slice(7) === '00' ? undefined : `inset 0 0 0 ${this.lineWidth()}px ${this.stroke()}`;
    return <div style={{ position: 'absolute', inset: 0, background: this.fill(), boxShadow, borderRadius }} />;
  }
}

class RectNode extends PaintedNode {
  readonly radius: NumberSignal<this>;

  constructor(props: PaintedProps & { radius?: SignalValue<number> }) {
    super(props);
    this.radius = signalOf(props.radius ?? 0, NUMBER, this);
  }

  override draw(): ReactNode {
    return this.plate(this.radius());
  }
}

class CircleNode extends PaintedNode {
  override readonly outline: ShapeName = 'circle';

  override draw(): ReactNode {
    return this.plate('50%');
  }
}

export type Rect = RectNode;
export type Circle = CircleNode;

/**
 * A rectangle in a script.
 *
 * @example
 * view.add(<Rect size={[320, 180]} radius={24} fill="primary" />);
 */
export const Rect = nodeTag('Rect', RectNode);

/**
 * A circle or an ellipse in a script.
 *
 * @example
 * view.add(<Circle x={-300} size={140} stroke="accent" lineWidth={8} />);
 */
export const Circle = nodeTag('Circle', CircleNode);
