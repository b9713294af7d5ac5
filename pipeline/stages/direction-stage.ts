import { basename, parse } from 'node:path';
import type { Model } from '../../agents/models/model.ts';
import type { DirectorInput } from '../../agents/stages.ts';
import { type Direction, directionSchema } from '../../formats/direction.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import type { Script } from '../../formats/script.ts';
import { readManifest } from '../assets/edit-manifest.ts';
import { hashData } from '../files/hash.ts';
import { type Made, modelMaker } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import { refuseLargeDirection } from './refuse-large-direction.ts';
import type { VideoContext } from './scene-context.ts';

type DirectionContext = Pick<VideoContext, 'project' | 'provider' | 'log' | 'size' | 'style'>;

export const hashScript = (script: Script) => hashData([script.title, script.language, script.sections]);

/** A model's direction of this script before it was edited. Scenes that the director repeats are not made again. */
function earlierDirection({ project }: DirectionContext, script: Script): Direction | undefined {
  const earlier = project.force ? undefined : project.folder.read(projectFiles.direction, directionSchema);
  const spoken = script.sections
    .flatMap(({ blocks }) => blocks.map((block) => (block.kind === 'narration' ? block.text : '')))
    .join('')
    .replace(/\s/g, '');
  const isKept = ({ narration }: { narration: string }) => narration && spoken.includes(narration.replace(/\s/g, ''));
  return earlier?.cast && earlier.scenes.some(isKept) ? earlier : undefined;
}

async function directByRules({ project, provider, log }: DirectionContext, input: DirectorInput): Promise<string> {
  const direction = await provider.director.run(input, log.run);
  refuseLargeDirection(direction, project.folder.name(projectFiles.script));
  return formatStored(direction);
}

async function directByModel(context: DirectionContext, model: Model, input: DirectorInput): Promise<Made> {
  const { project, log, size, style } = context;
  const { directScript } = await import('../../agents/director/direct-script.ts');
  const assets = readManifest(project.folder).assets.filter(({ source }) => source === 'user');
  const earlier = earlierDirection(context, input.script);
  const { value, faults } = await directScript(model, { ...input, size, style, assets, earlier }, log.run);
  if (!value) {
    return {
      content: await directByRules(context, input),
      fallback: `The model's direction could not be used, so the built-in director cut the scenes. ${faults[0]}`,
    };
  }
  for (const fault of faults) log.warn(`The director left this unmended: ${fault}`);
  return { content: formatStored(value) };
}

/** Cuts the script into scenes. A project with no script starts from the direction that it has. */
export async function directionStage(context: DirectionContext, script: Script | undefined): Promise<Direction> {
  const { project, provider } = context;
  const { folder, ledger } = project;
  if (script) {
    const input = { script, name: ledger.source ? parse(ledger.source).name : basename(folder.root) };
    const model = provider.models?.agents.director;
    const inputs = { script: hashScript(script), maker: model ? modelMaker(model) : provider.director.id };
    await project.produce(projectFiles.direction, inputs, async () =>
      model ? directByModel(context, model, input) : { content: await directByRules(context, input) },
    );
  }
  const direction = folder.require(projectFiles.direction, directionSchema);
  refuseLargeDirection(direction, folder.name(projectFiles.direction));
  return direction;
}
