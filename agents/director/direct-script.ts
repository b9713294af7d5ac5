import { isDeepStrictEqual } from 'node:util';
import { safeArea } from '../../design/frame-areas.ts';
import type { Asset } from '../../formats/asset-manifest.ts';
import type { Direction } from '../../formats/direction.ts';
import type { Run } from '../../formats/progress.ts';
import type { Style } from '../../formats/style.ts';
import type { Size } from '../../formats/video.ts';
import { type Answer, askUntilValid } from '../ask-until-valid.ts';
import { describeLook } from '../describe-style.ts';
import type { Model } from '../models/model.ts';
import { loadPrompt } from '../prompt.ts';
import { readJsonReply, replySchema } from '../read-json-reply.ts';
import type { DirectorInput } from '../stages.ts';
import { directorReplySchema } from './director-reply.ts';
import { judgeDirection } from './judge-direction.ts';
import { type NumberedMaterial, numberMaterial } from './number-material.ts';

const REPAIRS = 2;

export interface ModelDirectorInput extends DirectorInput {
  size: Size;
  style: Style;
  /** The user's own pictures. */
  assets: Asset[];
  /** The direction of the script before it was edited. */
  earlier?: Direction;
}

function asReply({ cast, stages, assets, scenes }: Direction, numbered: NumberedMaterial[]): string {
  return JSON.stringify({
    cast,
    stages,
    assets,
    scenes: scenes.map(({ material, notes: _notes, minDurationMs: _ms, ...scene }) => ({
      ...scene,
      material: material.flatMap((one) => numbered.find((each) => isDeepStrictEqual(each.material, one))?.number ?? []),
    })),
  });
}

/** A scene whose words stand keeps the changes that its owner asked for. */
function keepNotes(direction: Direction, earlier: Direction | undefined): Direction {
  const scenes = direction.scenes.map((scene) => {
    // Silent scenes all have the same narration, so only the picture tells them apart.
    const { notes } =
      earlier?.scenes.find((old) => old.narration !== '' && old.narration === scene.narration) ??
      earlier?.scenes.find((old) => old.visual === scene.visual) ??
      {};
    return notes ? { ...scene, notes } : scene;
  });
  return { ...direction, scenes };
}

export async function directScript(model: Model, input: ModelDirectorInput, run: Run): Promise<Answer<Direction>> {
  const { script, size, style, assets, earlier } = input;
  const { system, fill } = loadPrompt('director');
  const { text: scriptText, numbered } = numberMaterial(script);
  const area = safeArea(size);
  const percent = (centre: number, length: number, whole: number) =>
    [-0.5, 0.5].map((side) => Math.round(((centre + side * length) / whole) * 100)).join(' to ');
  const text = fill('task', {
    language: script.language,
    shape: size.width === size.height ? 'square' : size.width > size.height ? 'wide' : 'tall',
    ...size,
    across: percent(area.x, area.width, size.width),
    down: percent(area.y, area.height, size.height),
    style: describeLook(style),
    title: script.title,
    script: scriptText,
    assets: assets.map(({ name, description }) => `- ${name}${description ? `: ${description}` : ''}`),
    earlier: earlier && asReply(earlier, numbered),
  });
  const setting = { ...input, numbered, pictures: assets.map(({ name }) => name) };
  const answer = await askUntilValid(
    {
      model,
      request: {
        agent: 'director',
        label: 'director',
        system,
        messages: [{ role: 'user', text }],
        schema: replySchema(directorReplySchema),
        maxTokens: Math.min(64_000, 12_000 + scriptText.length * 3),
      },
      rounds: REPAIRS,
      judge: (reply) => judgeDirection(readJsonReply(directorReplySchema, reply), setting),
    },
    run,
  );
  return { ...answer, value: answer.value && keepNotes(answer.value, earlier) };
}
