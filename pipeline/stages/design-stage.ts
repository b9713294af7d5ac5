import type { Design } from '../../formats/design/design.ts';
import type { Narration } from '../../formats/narration.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import type { SceneReport } from '../../formats/report.ts';
import { hashData } from '../files/hash.ts';
import { sceneFiles } from '../project/project-files.ts';
import { designCues } from '../timeline/design-cues.ts';
import { readDesign } from './read-design.ts';
import type { SceneContext } from './scene-context.ts';

/** A number below this means "as the scene opens", which holds for any voice. */
const OPENING_MS = 1000;

export interface DesignedScene {
  design: Design;
  designer: NonNullable<SceneReport['designer']>;
}

/** The style is no input, since a design names roles. Word times are one only if the design is cued by the clock. */
export async function designStage(
  context: SceneContext,
  narration: Narration,
  previous?: Design,
): Promise<DesignedScene> {
  const { project, log, provider, direction, scene, index, size, style, assets } = context;
  const file = sceneFiles(index).design;
  const inputs = {
    direction: hashData([scene, direction.language, index === 0 && direction.title]),
    timing: hashData([narration.words, narration.durationMs]),
    size: hashData(size),
    assets: hashData(assets.assets),
    ...(previous && { previous: hashData(previous) }),
    maker: provider.designer.id,
  };
  const { owner } = await project.produce(file, inputs, async () => {
    const durationMs = Math.max(narration.durationMs, scene.minDurationMs ?? 0);
    const input = { direction, index, words: narration.words, durationMs, size, style, assets, previous };
    const design = await provider.designer.run(input, log.run);
    const followsClock = designCues(design).some(({ at }) => typeof at === 'number' && at > OPENING_MS);
    return { content: formatStored(design), independentOf: followsClock ? [] : ['timing'] };
  });
  const agent = provider.usesModel ? 'model' : 'builtin';
  return { design: await readDesign(context, narration.words), designer: owner === 'user' ? 'user' : agent };
}
