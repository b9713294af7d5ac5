import type { AssetManifest } from '../formats/asset-manifest.ts';
import { cueSchema } from '../formats/cue.ts';
import type { Design } from '../formats/design/design.ts';
import { ICON_SETS, loadIcon, loadIconSet } from '../formats/icon-library.ts';
import type { Word } from '../formats/narration.ts';
import { checkMedia } from './assets/check-media.ts';
import { checkCarry } from './compile/carry-over.ts';
import type { EndedElement } from './compile/end-state.ts';
import { checkFigure } from './figures/check-figure.ts';
import { checkCue } from './validate/check-cue.ts';
import { motionWarnings } from './validate/check-motion.ts';
import { checkReferences } from './validate/check-references.ts';
import { type DesignProblem, errorAt, suggest } from './validate/design-problem.ts';

export type { DesignProblem };

interface Surroundings {
  words: readonly Word[];
  assets: AssetManifest;
  /** How the scene before ends, or `null` if there is none. Without it, `carry` is not judged. */
  previous?: readonly EndedElement[] | null;
}

/** Every field at every depth. A field's name says what it holds, so a new element is checked with no change here. */
function* fieldsOf(value: unknown, path: string): Generator<{ name: string; value: unknown; path: string }> {
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) yield* fieldsOf(item, `${path}[${index}]`);
  } else if (typeof value === 'object' && value !== null) {
    for (const [name, field] of Object.entries(value)) {
      yield { name, value: field, path: `${path}.${name}` };
      yield* fieldsOf(field, `${path}.${name}`);
    }
  }
}

async function checkIcon(icon: string): Promise<string | undefined> {
  if (await loadIcon(icon)) return undefined;
  const [prefix = ''] = icon.split(':');
  const names = Array.from((await loadIconSet(prefix)).keys(), (name) => `${prefix}:${name}`);
  if (names.length > 0) return `There is no icon "${icon}".${suggest(icon, names)}`;
  return `There is no icon set "${prefix}". The sets are ${ICON_SETS.map((set) => set.prefix).join(', ')}.`;
}

async function checkTex(tex: string): Promise<string | undefined> {
  const { default: katex } = await import('katex');
  try {
    katex.renderToString(tex, { displayMode: true, strict: false, output: 'mathml' });
    return undefined;
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    return `Broken LaTeX: ${reason.replace('KaTeX parse error: ', '').replaceAll('\u0332', '')}`;
  }
}

/** Everything wrong with a design that its schema can't see, all at once. */
export async function validateDesign(
  design: Design,
  { words, assets, previous }: Surroundings,
): Promise<DesignProblem[]> {
  const problems = [
    ...checkReferences(design),
    ...motionWarnings(design),
    ...(previous === undefined ? [] : checkCarry(design, previous ?? undefined)),
    ...checkMedia(design, assets),
    ...design.elements.flatMap((element, index) => [...checkFigure(element, `elements[${index}]`)]),
  ];
  for (const { name, value, path } of [
    ...fieldsOf(design.elements, 'elements'),
    ...fieldsOf(design.camera, 'camera'),
    ...fieldsOf(design.background, 'background'),
  ]) {
    if ((name === 'at' || name === 'until') && value !== undefined) {
      // Only a warning: the video can still be made, with that motion at the scene's start.
      const message = checkCue(cueSchema.parse(value), words);
      if (message) problems.push({ path, message, severity: 'warning' });
    } else if ((name === 'icon' || name === 'tex') && typeof value === 'string') {
      const message = await (name === 'icon' ? checkIcon(value) : checkTex(value));
      if (message) problems.push(errorAt(path, message));
    }
  }
  return problems;
}
