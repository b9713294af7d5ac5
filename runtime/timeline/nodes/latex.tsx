import type { ReactNode } from 'react';
import type { PartMap } from '../../../design/figures/match-glyphs.ts';
import { Formula, type FormulaProps, type FormulaStep } from '../../figures/formula/formula.tsx';
import type { Task } from '../run.ts';
import { type SignalValue, signalOf } from '../signal.ts';
import { Track } from '../track.ts';
import type { PossibleVector2 } from '../vector2.ts';
import { nodeTag } from './build-nodes.ts';
import { ALREADY_ENTERED, FigureNode, thisFrame } from './figure-node.tsx';
import type { NodeProps } from './node.ts';
import { PAINT, splitPaint } from './paint.ts';
import type { PaintSignal } from './shapes.tsx';

type Tex = FormulaProps['tex'];

interface LatexProps extends NodeProps, Pick<FormulaProps, 'tex' | 'fontSize' | 'marks'> {
  fill?: SignalValue<string>;
}

class LatexNode extends FigureNode<FormulaStep> {
  readonly fill: PaintSignal<this>;
  private readonly shown: Track<Tex>;

  constructor(private readonly props: LatexProps) {
    super(props);
    this.fill = signalOf(props.fill ?? (() => 'text'), PAINT, this);
    this.shown = new Track(() => props.tex);
  }

  /** Morphs to another formula. Parts that both have glide, and the others fade. */
  tex(tex: Tex, seconds: number): Task;
  tex(tex: Tex): this;
  tex(): Tex;
  tex(tex?: Tex, seconds?: number): Task | this | Tex {
    return tex === undefined ? this.shown.read() : this.morph(tex, undefined, seconds);
  }

  /** Morphs to another formula, with a map of which parts turn into which. */
  map(tex: Tex, map: PartMap, seconds: number): Task {
    return this.morph(tex, map, seconds ?? Number.NaN) as Task;
  }

  protected override naturalSize(): PossibleVector2 {
    return thisFrame(0.8, 0.4);
  }

  protected look() {
    return { width: this.width(), height: this.height(), ...splitPaint(this.fill()) };
  }

  protected figure(): ReactNode {
    const { tex, fontSize, marks } = this.props;
    const { opacity, ...look } = this.look();
    return (
      <div style={{ flex: 'none', opacity }}>
        <Formula {...{ tex, fontSize, marks, ...look }} at={ALREADY_ENTERED} steps={this.steps} />
      </div>
    );
  }

  private morph(tex: Tex, map: PartMap | undefined, seconds?: number): Task | this {
    return this.change('a morph of a formula', seconds, (at, durationMs) => {
      this.steps = [...this.steps, { at, durationMs, tex, map }];
      this.shown.set(tex);
    });
  }
}

export type Latex = LatexNode;

/**
 * A `Formula` as a node of a script.
 *
 * @example
 * view.add(<Latex ref={sum} tex="{{a}} + {{b}}" fontSize={120} />);
 * yield* sum().tex('{{b}} + {{a}}', 1);
 */
export const Latex = nodeTag('Latex', LatexNode);
