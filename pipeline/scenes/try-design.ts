import type { Carried } from '../../agents/scene/designer.ts';
import { directionFaults } from '../../agents/scene/direction-faults.ts';
import { offWordFaults } from '../../agents/scene/off-word-faults.ts';
import { type Attempt, type Fault, isError } from '../../agents/scene/repair-loop.ts';
import { compileDesign } from '../../design/compile/compile-design.ts';
import { endState } from '../../design/compile/end-state.ts';
import { validateDesign } from '../../design/validate-design.ts';
import { type Design, designSchema } from '../../formats/design/design.ts';
import type { Narration } from '../../formats/narration.ts';
import { checkSchema, formatJsonPath } from '../../formats/schema-problems.ts';
import { resolveAssets } from '../assets/resolve-assets.ts';
import { problemFinding } from '../check/design-findings.ts';
import { mergeFindings } from '../check/merge-findings.ts';
import { problemsBesidesSchema } from '../stages/read-design.ts';
import { briefOf, type SceneContext, takeOf } from '../stages/scene-context.ts';

/** With one of these there is nothing to watch. A design with a lesser error is still a better picture than none. */
const UNWATCHABLE = ['build-error', 'runtime-error', 'blank'];

const mistake = (rule: string, message: string): Fault => ({ rule, severity: 'error', message });

/**
 * Validates, compiles, plays and measures a model's design. What it carries over is tried at its new place, so that
 * no design waits for the one before.
 */
export async function tryDesign(
  context: SceneContext,
  narration: Narration,
  carried: Carried[],
  data: unknown,
): Promise<Attempt<Design>> {
  const { project, index, size, style, rehearsal } = context;
  const { words } = narration;
  const parsed = checkSchema(designSchema, data);
  if (!parsed.ok) {
    const others = await problemsBesidesSchema(context, data, words);
    return {
      faults: [
        ...parsed.problems.map(({ path, message }) => mistake('schema', `${formatJsonPath(path)}: ${message}`)),
        ...others.map(({ path, message, severity }) => ({ rule: 'design', severity, message: `${path}: ${message}` })),
      ],
    };
  }

  const design = parsed.value;
  const { assets, problems: fileProblems } = await resolveAssets(project.folder, context.assets, design);
  const problems = [...(await validateDesign(design, { words, assets })), ...fileProblems].map((problem) =>
    problemFinding(problem, design, index),
  );
  if (problems.some(isError)) return { faults: problems };

  let source: string;
  let ended: string[];
  try {
    source = await compileDesign(design, { index, size, style, assets });
    ended = endState(design, { size, style, assets, words }).map(({ id }) => id);
  } catch (error) {
    return {
      faults: [mistake('build-error', `It can't be compiled: ${error instanceof Error ? error.message : error}`)],
    };
  }
  const measured = await rehearsal.check(takeOf(context, narration, design, source));
  const faults = [
    // The designer never sees the compiled file, so neither a line of it nor running make is a fix.
    ...mergeFindings(measured, problems).map((finding) =>
      /^(design|build-error|runtime-error)$/.test(finding.rule) ? { ...finding, fix: null } : finding,
    ),
    ...directionFaults(design, { ...briefOf(context, narration), carried }, ended),
    ...offWordFaults(design, words, context.direction.language),
  ];
  return { value: measured.some(({ rule }) => UNWATCHABLE.includes(rule)) ? undefined : design, faults };
}
