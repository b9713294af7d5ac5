import type { ReactNode } from 'react';
import { textDirection } from '../../../design/text-direction.ts';
import { type Font, type FontRole, fontOf, textWidth } from '../../kit/typography.ts';
import { NUMBER, type Signal, type SignalValue, signalOf, TEXT } from '../signal.ts';
import type { PossibleVector2 } from '../vector2.ts';
import { type NodeChildren, nodeTag } from './build-nodes.ts';
import { type NodeProps, type NumberSignal, SceneNode } from './node.ts';
import { PAINT, type PossibleColor } from './paint.ts';
import type { PaintSignal } from './shapes.tsx';

interface TxtProps extends Omit<NodeProps, 'size' | 'width' | 'height' | 'children'> {
  text?: SignalValue<string | number>;
  fill?: SignalValue<PossibleColor>;
  fontSize?: SignalValue<number>;
  fontWeight?: SignalValue<number>;
  /** Which of the style's fonts. */
  font?: FontRole;
  children?: TxtChildren;
}

type TxtChildren = SignalValue<string | number> | boolean | null | undefined | readonly TxtChildren[];

/** Children are joined as JSX joins them, and a function among them is read as a signal. */
function textOf(children: unknown): string {
  if (Array.isArray(children)) return children.map(textOf).join('');
  if (typeof children === 'function') return textOf(children());
  return typeof children === 'string' || typeof children === 'number' ? String(children) : '';
}

class TxtNode extends SceneNode {
  /** A tween erases what differs, and types the new text. */
  readonly text: Signal<string, string | number, this>;
  readonly fill: PaintSignal<this>;
  readonly fontSize: NumberSignal<this>;
  readonly fontWeight: NumberSignal<this>;
  readonly face: FontRole;

  constructor(props: TxtProps) {
    super(props);
    this.face = props.font ?? 'body';
    this.text = signalOf(props.text ?? (() => textOf(props.children)), TEXT, this);
    this.fill = signalOf(props.fill ?? (() => 'text'), PAINT, this);
    this.fontSize = signalOf(props.fontSize ?? (() => fontOf('body', this.face).fontSize), NUMBER, this);
    this.fontWeight = signalOf(props.fontWeight ?? (() => fontOf('body', this.face).fontWeight), NUMBER, this);
  }

  /** Its words are its `text`, and not content besides. */
  override add(children: NodeChildren): this {
    return super.add(
      ([children] as unknown[]).flat(Infinity).filter((child) => typeof child === 'object') as NodeChildren,
    );
  }

  override draw(): ReactNode {
    return (
      <div
        dir={textDirection(this.text())}
        style={{ ...this.font(), color: this.fill(), whiteSpace: 'pre', textAlign: 'center' }}
      >
        {this.text()}
      </div>
    );
  }

  protected override naturalSize(): PossibleVector2 {
    const [font, lines] = [this.font(), this.text().split('\n')];
    return [Math.max(...lines.map((line) => textWidth(line, font))), lines.length * font.fontSize * font.lineHeight];
  }

  private font(): Font {
    return { ...fontOf('body', this.face), fontSize: this.fontSize(), fontWeight: this.fontWeight() };
  }
}

export type Txt = TxtNode;

/**
 * Text in a script, as large as its lines.
 *
 * @example
 * view.add(<Txt y={-400} font="heading" fontSize={72} text={() => `${speed().toFixed(0)} km/h`} />);
 */
export const Txt = nodeTag('Txt', TxtNode);
