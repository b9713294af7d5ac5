import type { EndedElement } from '../../design/compile/end-state.ts';
import { InputError } from '../../formats/errors.ts';
import type { Narration } from '../../formats/narration.ts';
import { lineOfPath } from '../../formats/parse-stored.ts';
import { type ResolvedAssets, resolveAssets } from '../assets/resolve-assets.ts';
import { problemFinding } from '../check/design-findings.ts';
import { hashData } from '../files/hash.ts';
import type { Made, Produced } from '../project/project.ts';
import { sceneFiles } from '../project/project-files.ts';
import { withCoder } from '../scenes/with-coder.ts';
import type { DesignedScene } from './design-stage.ts';
import type { SceneContext } from './scene-context.ts';

async function compile(
  context: SceneContext,
  { design, designer }: DesignedScene,
  { words }: Narration,
  { assets, problems: fileProblems }: ResolvedAssets,
  previous?: EndedElement[],
): Promise<Made & { content: string }> {
  const { project, index, size, style } = context;
  const [{ validateDesign }, { compileDesign }] = await Promise.all([
    import('../../design/validate-design.ts'),
    import('../../design/compile/compile-design.ts'),
  ]);
  const problems = [...(await validateDesign(design, { words, assets, previous: previous ?? null })), ...fileProblems];
  const fault = problems.find(({ severity }) => severity === 'error');
  if (designer === 'user' && fault) {
    const file = project.folder.name(sceneFiles(index).design);
    const list = problems.map(({ path, message }) => `\n  ${path}: ${message}`).join('');
    const line = lineOfPath(project.folder.text(sceneFiles(index).design) ?? '', fault.path);
    throw new InputError('invalid-design', `${file} cannot be compiled:${list}`, { file, line, scene: index });
  }
  const findings = problems.map((problem) => problemFinding(problem, design, index));
  return { content: await compileDesign(design, { index, size, style, assets, previous }), findings };
}

/** Turns a design into the scene's code, with the coder if there is one. Findings are kept in the ledger, so a run that skips the work still has them. */
export async function compileStage(
  context: SceneContext,
  designed: DesignedScene,
  narration: Narration,
  previous?: EndedElement[],
): Promise<Produced> {
  const { project, log, index, size, style, assets, compilerId } = context;
  const files = sceneFiles(index);
  const resolved = await resolveAssets(project.folder, assets, designed.design);
  const carried = previous?.filter(({ id }) => designed.design.elements.some((element) => element.id === id));
  const inputs = {
    design: hashData(designed.design),
    narration: hashData(narration.words.map(({ text }) => text)),
    size: hashData(size),
    style: hashData(style),
    assets: hashData([resolved.used, resolved.problems]),
    ...(carried && { carried: hashData(carried) }),
    maker: compilerId,
  };
  const compiler = { inputs, make: () => compile(context, designed, narration, resolved, previous) };
  const maker = withCoder(context, narration, designed.design, compiler);
  const produced = await project.produce(files.scene, maker.inputs, maker.make);
  for (const { message } of produced.findings) log.warn(`${project.folder.name(files.design)}, ${message}`);
  return produced;
}
