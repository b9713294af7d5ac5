import { type ReactNode, useContext } from 'react';
import { type CodeEdit, type CodeTarget, editCode } from '../../../design/figures/code-edits.ts';
import { tidyCode } from '../../../design/figures/code-layout.ts';
import { CodeFigure, type CodeProps } from '../../figures/code/code.tsx';
import type { CodeBoxAt } from '../../figures/code/code-box.ts';
import type { CodeLook, CodeStep } from '../../figures/code/code-states.ts';
import { px } from '../../kit/typography.ts';
import { thisMoment, Unmeasured } from '../moment.ts';
import type { Task } from '../run.ts';
import { Track } from '../track.ts';
import { type PossibleVector2, Vector2 } from '../vector2.ts';
import { ALREADY_ENTERED, FigureNode, thisFrame } from './figure-node.tsx';
import type { NodeProps } from './node.ts';
import { RedrawContext } from './redraw.ts';

type CodeNodeProps = NodeProps & CodeLook & Pick<CodeProps, 'code' | 'language' | 'title' | 'fontSize' | 'ligatures'>;

/** With seconds it is a task, and without them it happens at once. */
interface Change<Given extends unknown[]> {
  (...given: [...Given, seconds: number]): Task;
  (...given: Given): CodeNode;
}

interface CodeSignal extends Change<[code: string]> {
  (): string;
  insert: Change<[before: CodeTarget, text: string]>;
  replace: Change<[target: CodeTarget, text: string]>;
  remove: Change<[target: CodeTarget]>;
  append: Change<[text: string]>;
  prepend: Change<[text: string]>;
}

/** From the node's centre. */
export type CodeBox = Record<'left' | 'top' | 'right' | 'bottom' | 'width' | 'height', number> & { center: Vector2 };

/** A template string usually starts with a line break. */
const tidy = (code: string) => tidyCode(code.replace(/^\s*\n/, ''));

function Measured({ onMeasure, ...props }: CodeProps): ReactNode {
  const redraw = useContext(RedrawContext);
  const report = (boxAt: CodeBoxAt) => {
    onMeasure?.(boxAt);
    redraw();
  };
  return <CodeFigure {...props} onMeasure={report} />;
}

class CodeNode extends FigureNode<CodeStep> {
  readonly code: CodeSignal;
  readonly selection = this.changer('selection()', 1, (selection: CodeLook['selection']) => ({
    selection: selection ?? [],
  }));
  readonly decorations = this.changer('decorations()', 1, (decorations: CodeLook['decorations']) => ({ decorations }));
  private readonly text: Track<string>;
  /** The code as it was before the last step. */
  private previous = '';
  private boxAt?: CodeBoxAt;

  constructor(private readonly props: CodeNodeProps) {
    super(props);
    if (typeof props.code !== 'string') throw new Error('<Code> takes its first version as a string: code="…".');
    if ('steps' in props) throw new Error('In a script, change <Code> through its ref, and not with steps.');
    this.text = new Track(() => tidy(props.code));
    const edit = <Given extends unknown[]>(name: string, count: number, make: (...given: Given) => CodeEdit) =>
      this.changer(`code.${name}()`, count, (...given: Given) => ({ edits: [make(...given)] }));
    const set = this.changer('code()', 1, (code: string) => ({ code: tidy(code) }));
    this.code = Object.assign((...given: [string] | []) => (given.length === 0 ? this.text.read() : set(...given)), {
      insert: edit('insert', 2, (before: CodeTarget, insert: string) => ({ insert, before })),
      replace: edit('replace', 2, (replace: CodeTarget, text: string) => ({ replace, with: text })),
      remove: edit('remove', 1, (remove: CodeTarget) => ({ remove })),
      append: edit('append', 1, (append: string) => ({ append })),
      prepend: edit('prepend', 1, (prepend: string) => ({ prepend })),
    }) as CodeSignal;
  }

  /** The box around some of the code. It is known only once the page is drawn, so ask for it in a function. */
  getSelectionBBox(target: CodeTarget): CodeBox {
    const { isPicture, timeMs } = thisMoment();
    if (!isPicture) {
      throw new Unmeasured(
        'The box of some code is known only once it is drawn. Ask for it in a function: position(() => code().getSelectionBBox(…).center).',
      );
    }
    const rect = this.boxAt?.(target, timeMs) ?? { left: 0, top: 0, width: 0, height: 0 };
    const [width, height] = [px(rect.width), px(rect.height)];
    const [left, top] = [px(rect.left) - this.width() / 2, px(rect.top) - this.height() / 2];
    const center = new Vector2(left + width / 2, top + height / 2);
    return { left, top, width, height, right: left + width, bottom: top + height, center };
  }

  protected override naturalSize(): PossibleVector2 {
    return thisFrame(0.8, 0.7);
  }

  protected look() {
    return { width: this.width(), height: this.height() };
  }

  protected figure(): ReactNode {
    const { code, language, title, fontSize, ligatures, focus, selection, decorations } = this.props;
    const given = { code: tidy(code), language, title, fontSize, ligatures, focus, selection, decorations };
    const keep = (boxAt: CodeBoxAt) => {
      this.boxAt = boxAt;
    };
    return <Measured {...given} {...this.look()} at={ALREADY_ENTERED} steps={this.steps} onMeasure={keep} />;
  }

  private changer<Given extends unknown[]>(
    name: string,
    count: number,
    make: (...given: Given) => Partial<CodeStep>,
  ): Change<Given> {
    return ((...given: Given) =>
      this.change(name, given[count] as number | undefined, (at, durationMs) =>
        this.addStep({ ...make(...given), at, durationMs }),
      )) as unknown as Change<Given>;
  }

  /** Changes that start together, as in `all`, are one step. */
  private addStep(given: CodeStep & { durationMs: number }): void {
    const last = this.steps.at(-1);
    let step: CodeStep = given;
    if (last?.at === given.at && last.durationMs && given.durationMs) {
      const edits = (last.edits || given.edits) && [...(last.edits ?? []), ...(given.edits ?? [])];
      step = { ...last, ...given, edits, durationMs: Math.max(last.durationMs, given.durationMs) };
      this.steps = this.steps.slice(0, -1);
    } else this.previous = this.text.read();
    this.steps = [...this.steps, step];
    this.text.set(step.code ?? editCode(this.previous, step.edits ?? []).code);
  }
}

export type Code = CodeNode;

/** Naming these in both forms lets `ComponentProps<typeof Code>` be indexed by them, as compiled scenes do. */
type NoFigureProps = Partial<Record<Exclude<keyof CodeProps, keyof CodeNodeProps>, never>>;

/**
 * Highlighted code that fits its box, morphs from one version to the next, and picks out lines and ranges. It takes
 * `steps` in a React scene, and in a script it is a node.
 *
 * @example
 * <Code width={1400} height={600} language="ts" code="let total = 0;"
 *   steps={[{ at: 'constant', edits: [{ replace: 'let', with: 'const' }] }]} />
 */
export const Code = Object.assign(
  (
    props: Omit<CodeProps, 'onMeasure'> | (CodeNodeProps & NoFigureProps & { ref?: (node: Code) => void }),
  ): ReactNode => {
    const [stray] = ['ref', 'x', 'y', 'position', 'size', 'scale', 'rotation', 'opacity'].filter(
      (name) => name in props,
    );
    if (stray || typeof props.width !== 'number' || typeof props.height !== 'number') {
      throw new Error(`Outside a script, <Code> needs a width and a height${stray ? `, and takes no ${stray}` : ''}.`);
    }
    return <CodeFigure {...(props as CodeProps)} />;
  },
  { node: CodeNode },
);
