import { type Box, safeArea } from '../../design/frame-areas.ts';
import type { Asset } from '../../formats/asset-manifest.ts';
import type { CastMember, Direction, SceneDirection } from '../../formats/direction.ts';
import type { Size } from '../../formats/video.ts';
import { describeStyle } from '../describe-style.ts';
import type { Fields } from '../prompt.ts';
import type { DesignerInput } from '../stages.ts';

/** What the designer, the coder and the critic are all told of a scene. */
export interface SceneBrief extends DesignerInput {
  scene: SceneDirection;
}

type Placed = Pick<SceneBrief, 'direction' | 'scene' | 'assets'>;

export function castOf({ direction, scene }: Placed): CastMember[] {
  return (direction.cast ?? []).filter(({ id }) => scene.cast?.includes(id) || scene.carry?.includes(id));
}

/** The names of the pictures that the direction gives a scene. */
export function wantedPictures(brief: Placed): string[] {
  return [...new Set([...castOf(brief).flatMap(({ asset }) => asset ?? []), ...(brief.scene.assets ?? [])])];
}

/** The pictures that a scene may use: those that its direction names, in any field. */
export function picturesOf(brief: Placed): Asset[] {
  const wanted = wantedPictures(brief);
  const mentions = JSON.stringify([brief.scene.material, brief.scene.notes]);
  return brief.assets.assets.filter(({ name, path, copiedFrom, source }) => {
    const names = source === 'user' ? [path, copiedFrom, name] : [];
    return wanted.includes(name) || names.some((each) => each && mentions.includes(each));
  });
}

/** The ids that the next scene takes over. */
export function handedOn(direction: Direction, index: number): string[] {
  return direction.scenes[index + 1]?.carry ?? [];
}

export function stageOf({ stages, scenes }: Direction, index: number) {
  return stages?.find(({ id }) => id === scenes[index]?.stage);
}

/** Where a scene's stage puts the cast that is in it, in pixels. */
export function placesOf(direction: Direction, index: number, size: Size): (Box & { id: string })[] {
  const { cast = [], carry = [] } = direction.scenes[index] ?? {};
  const across = (percent: number) => Math.round((percent * size.width) / 100);
  const down = (percent: number) => Math.round((percent * size.height) / 100);
  return (stageOf(direction, index)?.places ?? [])
    .filter(({ id }) => cast.includes(id) || carry.includes(id))
    .map(({ id, x, y, width, height }) => ({
      id,
      x: across(x),
      y: down(y),
      width: across(width),
      height: down(height),
    }));
}

const inSeconds = (timeMs: number) => (timeMs / 1000).toFixed(1);

/** The fields that every scene prompt may use. They hold nothing that differs from run to run. */
export function briefFields({ direction, scene, index, words, durationMs, size, style }: SceneBrief): Fields {
  const { title, narration, idea, visual, beats, material, notes } = scene;
  const area = safeArea(size);
  return {
    index,
    title: direction.title,
    language: direction.language,
    ...size,
    left: Math.round(area.x - area.width / 2),
    right: Math.round(area.x + area.width / 2),
    top: Math.round(area.y - area.height / 2),
    bottom: Math.round(area.y + area.height / 2),
    scene: [
      ...(title ? [`Heading: ${title}`] : []),
      `Narration: ${narration || '(none)'}`,
      `Idea: ${idea}`,
      `Picture: ${visual}`,
      ...beats.map(({ at, show }) => `At ${JSON.stringify(at)}: ${show}`),
      ...material.map((entry) => `Material: ${JSON.stringify(entry)}`),
    ].map((line) => `- ${line}`),
    material: material.length > 0,
    seconds: inSeconds(durationMs),
    words: words.map(({ text, startMs }) => `${inSeconds(startMs)} ${text}`).join(' '),
    style: describeStyle(style),
    stage: stageOf(direction, index)?.setting,
    places: placesOf(direction, index, size).map((place) => `- ${JSON.stringify(place)}`),
    handedOn: handedOn(direction, index).join(', '),
    notes: notes?.map((note) => `- ${note}`),
  };
}
