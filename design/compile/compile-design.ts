import type { Design } from '../../formats/design/design.ts';
import { InputError } from '../../formats/errors.ts';
import { checkReferences } from '../validate/check-references.ts';
import { carryOver } from './carry-over.ts';
import type { EndedElement } from './end-state.ts';
import { planScene, type Setting } from './plan-scene.ts';
import { SceneModule } from './scene-module.ts';

export interface CompileContext extends Setting {
  /** The N of `SceneN`. */
  index: number;
  /** The `endState` of the scene before, for elements that `carry`. */
  previous?: readonly EndedElement[];
}

async function formatTsx(source: string): Promise<string> {
  const [{ format }, { default: babel }, { default: estree }] = await Promise.all([
    import('prettier/standalone'),
    import('prettier/plugins/babel'),
    import('prettier/plugins/estree'),
  ]);
  return format(source, { parser: 'babel-ts', plugins: [babel, estree], singleQuote: true, printWidth: 120 });
}

/** A design as the formatted source of a scene. Cues stay words, so the source holds for any voice. */
export async function compileDesign(design: Design, context: CompileContext): Promise<string> {
  const { index, previous = [] } = context;
  const problems = Array.from(checkReferences(design), ({ path, message }) => `\n  ${path}: ${message}`);
  if (problems.length > 0) {
    throw new InputError('invalid-design', `The design can't be compiled:${problems.join('')}`, { scene: index });
  }
  const plan = planScene(design, context);
  carryOver(plan, previous, context);
  return formatTsx(new SceneModule(`Scene${index}`, plan, context).write());
}
