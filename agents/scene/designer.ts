import { loadIconIndex } from '../../design/icons/load-icon-index.ts';
import { singularForms } from '../../design/icons/singular-forms.ts';
import type { Design } from '../../formats/design/design.ts';
import type { Run } from '../../formats/progress.ts';
import { extractJson } from '../models/extract.ts';
import type { Model } from '../models/model.ts';
import { loadPrompt } from '../prompt.ts';
import { describePicture, type SeenDrawing } from './describe-picture.ts';
import { type Attempt, type Repaired, repairLoop } from './repair-loop.ts';
import { briefFields, castOf, picturesOf, type SceneBrief, wantedPictures } from './scene-brief.ts';

const ROUNDS = 3;
const MOST_TOKENS = 24_000;
const MOST_ICON_WORDS = 24;

/** An element that comes from the scene before, without its motion. */
export type Carried = { id: string; type: string } & Record<string, unknown>;

export interface DesignTask extends SceneBrief {
  carried: Carried[];
  drawings: SeenDrawing[];
  /** The design that this one replaces. */
  earlier?: Design;
  /** Validates, compiles, plays and measures a reply. */
  check(data: unknown): Promise<Attempt<Design>>;
}

/** Icons for the words that describe the picture, so that the model needn't guess their names. */
async function iconHints(task: DesignTask): Promise<string[]> {
  const { visual, beats, notes = [] } = task.scene;
  const text = [...castOf(task).map(({ id }) => id), visual, ...beats.map(({ show }) => show), ...notes].join(' ');
  const index = await loadIconIndex();
  const words = new Set((text.toLowerCase().match(/\p{L}{3,}/gu) ?? []).flatMap(singularForms));
  return [...words]
    .filter((word) => index.has(word))
    .slice(0, MOST_ICON_WORDS)
    .map((word) => `- ${word}: ${[...new Set(index.get(word)?.map(({ icon }) => icon))].slice(0, 3).join(', ')}`);
}

/** Asks a model for a scene's design, and has it mend what the check finds. */
export async function designWithModel(model: Model, task: DesignTask, run: Run): Promise<Repaired<Design>> {
  const { direction, index, carried, drawings, earlier } = task;
  const prompt = loadPrompt('designer');
  const pictures = picturesOf(task);
  const has = (name?: string) => pictures.some((picture) => picture.name === name);
  const text = prompt.fill('task', {
    ...briefFields(task),
    last: direction.scenes.length - 1,
    before: direction.scenes[index - 1]?.visual,
    after: direction.scenes[index + 1]?.visual,
    cast: castOf(task).map(({ asset, ...member }) => `- ${JSON.stringify(has(asset) ? { ...member, asset } : member)}`),
    assets: pictures.map((picture) => describePicture(picture, drawings)),
    drawings: drawings.length > 0,
    missing: wantedPictures(task)
      .filter((name) => !has(name))
      .join(', '),
    icons: await iconHints(task),
    carried: carried.map((element) => `- ${JSON.stringify(element)}`),
    earlier: earlier && JSON.stringify(earlier),
  });
  const renders = { images: drawings.map(({ png }) => png), imagesId: drawings.map(({ id }) => id).join() };
  return repairLoop(
    {
      model,
      // The design's schema is too large for any vendor to enforce, and the manuals in the prompt say it in less.
      request: {
        agent: 'designer',
        label: `scene-${index}-designer`,
        system: prompt.system,
        messages: [{ role: 'user', text, ...(drawings.length > 0 && renders) }],
        maxTokens: MOST_TOKENS,
      },
      rounds: ROUNDS,
      attempt: (reply) => task.check(extractJson(reply)),
    },
    run,
  );
}
