import type { Design } from '../../formats/design/design.ts';
import type { Narration } from '../../formats/narration.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import type { SceneReport } from '../../formats/report.ts';
import { hashData } from '../files/hash.ts';
import { sceneFiles } from '../project/project-files.ts';
import { type DesignMaker, modelDesign } from '../scenes/model-design.ts';
import { designCues } from '../timeline/design-cues.ts';
import { readDesign } from './read-design.ts';
import { briefOf, type SceneContext } from './scene-context.ts';

/** A number below this means "as the scene opens", which holds for any voice. */
const OPENING_MS = 1000;

export interface DesignedScene {
  design: Design;
  designer: NonNullable<SceneReport['designer']>;
  repairs: number;
  fallback?: string;
}

async function ruleDesign(context: SceneContext, narration: Narration): Promise<DesignMaker> {
  const { log, provider, direction, scene, index, size, assets, designOf } = context;
  // A scene before that failed is reported by itself, and this one then starts afresh.
  const looksBack = provider.designer.looksBack && !provider.models;
  const previous = looksBack ? (await designOf(index - 1).catch(() => undefined))?.design : undefined;
  return {
    inputs: {
      direction: hashData([scene, direction.language, index === 0 && direction.title]),
      timing: hashData([narration.words, narration.durationMs]),
      size: hashData(size),
      assets: hashData(assets.assets),
      ...(previous && { previous: hashData(previous) }),
      maker: provider.designer.id,
    },
    make: async () => ({ design: await provider.designer.run({ ...briefOf(context, narration), previous }, log.run) }),
  };
}

/** The style is no input, since a design names roles. Word times are one only if the design is cued by the clock. */
export async function designStage(context: SceneContext, narration: Narration): Promise<DesignedScene> {
  const { project, provider, index } = context;
  const file = sceneFiles(index).design;
  const rules = await ruleDesign(context, narration);
  const model = provider.models?.agents.designer;
  const { inputs, make } = model ? await modelDesign(context, narration, model, rules) : rules;
  const { owner } = await project.produce(file, inputs, async () => {
    const { design, ...made } = await make();
    const followsClock = designCues(design).some(({ at }) => typeof at === 'number' && at > OPENING_MS);
    return { ...made, content: formatStored(design), independentOf: followsClock ? [] : ['timing'] };
  });
  const { author, repairs = 0, fallback } = project.lastMade(file) ?? {};
  const designer = owner === 'user' ? 'user' : author === 'model' ? 'model' : 'builtin';
  return { design: await readDesign(context, narration.words), designer, repairs, fallback };
}
