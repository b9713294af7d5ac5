import type { Model } from '../../agents/models/model.ts';
import { castOf, handedOn, picturesOf, stageOf } from '../../agents/scene/scene-brief.ts';
import { type Design, designSchema } from '../../formats/design/design.ts';
import type { Inputs } from '../../formats/ledger.ts';
import type { Narration } from '../../formats/narration.ts';
import { hashData } from '../files/hash.ts';
import { type Made, modelMaker } from '../project/project.ts';
import { sceneFiles } from '../project/project-files.ts';
import { briefOf, type SceneContext } from '../stages/scene-context.ts';
import { carriedIn } from './carried-in.ts';
import { describeFailure } from './describe-failure.ts';

export interface DesignMaker {
  inputs: Inputs;
  make(): Promise<Omit<Made, 'content'> & { design: Design }>;
}

/** The model's last design, if it was for this same scene: one put in ahead of it gives it another's file. */
function earlierDesign({ project, scene, index }: SceneContext, inputs: Inputs): Design | undefined {
  const file = sceneFiles(index).design;
  const last = project.lastMade(file);
  if (last?.author !== 'model' || last.inputs.size !== inputs.size) return undefined;
  const isSame = scene.notes?.length || ['narration', 'idea'].some((name) => last.inputs[name] === inputs[name]);
  return isSame ? project.folder.read(file, designSchema) : undefined;
}

/** A model in place of `rules`, which still stand in if it fails. It depends only on the pictures that it is given. */
export async function modelDesign(
  context: SceneContext,
  narration: Narration,
  model: Model,
  rules: DesignMaker,
): Promise<DesignMaker> {
  const { log, direction, scene, index } = context;
  const carried = await carriedIn(context);
  const looks = carried.map(({ id, type, shape, icon, name }) => [id, type, shape, icon, name]);
  const { assets: _, ...shared } = rules.inputs;
  const stage = stageOf(direction, index);
  const inputs = {
    ...shared,
    ...(stage && { stage: hashData(stage) }),
    narration: hashData(scene.narration),
    idea: hashData(scene.idea),
    cast: hashData([castOf(context), handedOn(direction, index), looks]),
    pictures: hashData(picturesOf(context)),
    maker: modelMaker(model),
  };
  async function make() {
    const [{ designWithModel }, { tryDesign }, { seeDrawings }] = await Promise.all([
      import('../../agents/scene/designer.ts'),
      import('./try-design.ts'),
      import('./see-drawings.ts'),
    ]);
    const task = {
      ...briefOf(context, narration),
      carried,
      drawings: await seeDrawings(context),
      earlier: earlierDesign(context, inputs),
      check: (data: unknown) => tryDesign(context, narration, carried, data),
    };
    const result = await designWithModel(model, task, log.run);
    const { value: design, repairs, isPassing: isProvisional } = result;
    const errors = new Set(result.faults.filter(({ severity }) => severity === 'error').map(({ rule }) => rule));
    if (errors.size > 0)
      log.warn(`Scene ${index} has the best of its designs, which still has errors: ${[...errors].join(', ')}.`);
    if (design) return { design, repairs, author: 'model' as const };
    const fallback = describeFailure(`Scene ${index} has the built-in design`, 'designer', result);
    return { ...(await rules.make()), repairs, fallback, isProvisional };
  }
  return { inputs, make };
}
