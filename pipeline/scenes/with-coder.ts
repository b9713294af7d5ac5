import type { Design } from '../../formats/design/design.ts';
import type { Inputs } from '../../formats/ledger.ts';
import type { Narration } from '../../formats/narration.ts';
import { hashData } from '../files/hash.ts';
import { isModelMade, type Made, modelMaker } from '../project/project.ts';
import { sceneFiles } from '../project/project-files.ts';
import type { SceneContext } from '../stages/scene-context.ts';

interface Maker<Content> {
  inputs: Inputs;
  make(): Promise<Made & { content: Content }>;
}

/** Puts the coder after the compiler, if the run has one, and asks it only for what a change calls for. */
export function withCoder(
  context: SceneContext,
  narration: Narration,
  design: Design,
  compiler: Maker<string>,
): Maker<Made['content']> {
  const { project, provider, scene, index } = context;
  const { models, quality } = provider;
  if (!models || quality === 'draft') return compiler;
  const file = sceneFiles(index).scene;
  const last = project.lastMade(file);
  const inputs: Inputs = {
    ...compiler.inputs,
    idea: hashData(scene.idea),
    notes: hashData(scene.notes ?? []),
    // Going down from high quality is no reason to make a scene again.
    review: quality === 'high' ? 'critic' : (last?.inputs.review ?? 'none'),
    maker: modelMaker(models.agents.coder),
  };

  const make = async (): Promise<Made> => {
    const compiled = await compiler.make();
    const changed = Object.keys(last?.inputs ?? {}).filter(
      (name) => name !== 'maker' && last?.inputs[name] !== inputs[name],
    );
    const isSettled = last?.author && isModelMade(last.inputs) && !(project.force && last.fallback);
    const onlyChanged = (...names: string[]) => isSettled && changed.every((name) => names.includes(name));
    // A draft that shipped is compiled again for a new style, with no call. Written code takes the style as it plays.
    if (last?.author === 'compiler' && onlyChanged('style')) {
      return { ...compiled, author: 'compiler', repairs: last.repairs, fallback: last.fallback };
    }
    const code = last?.author === 'model' ? project.folder.text(file) : undefined;
    const coded = onlyChanged('style', 'review') && !last?.fallback ? (code ?? compiled.content) : undefined;
    const isSameScene = !changed.includes('size') && (!changed.includes('narration') || !changed.includes('idea'));
    const job = { narration, design, draft: compiled.content, coded, earlier: isSameScene ? code : undefined };
    const made = await (await import('./model-code.ts')).modelCode(context, models, job);
    const repairs = (made.repairs ?? 0) + (coded ? (last?.repairs ?? 0) : 0);
    return { ...made, repairs, findings: compiled.findings, independentOf: made.author === 'model' ? ['style'] : [] };
  };
  return { inputs, make };
}
