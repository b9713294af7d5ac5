import type { Carried } from '../../agents/scene/designer.ts';
import type { Design } from '../../formats/design/design.ts';
import type { SceneContext } from '../stages/scene-context.ts';

const PLACE_AND_MOTION = ['x', 'y', 'enter', 'exit', 'actions', 'carry', 'reveal'];

function lookOf(design: Design, id: string, seen: string[] = []): Carried[] {
  const element = design.elements.find((each) => each.id === id);
  if (!element || seen.includes(id)) return [];
  const look = Object.entries(element).filter(([field]) => !PLACE_AND_MOTION.includes(field));
  const children = element.type === 'group' ? element.children : [];
  return [
    { id, type: element.type, ...Object.fromEntries(look) },
    ...children.flatMap((child) => lookOf(design, child, [...seen, id])),
  ];
}

/**
 * What the things that a scene takes over look like. One with a picture is known from the cast, so nothing waits for
 * it. Any other is as the scene that brought it in designed it, and only that design is waited for.
 */
export async function carriedIn({ direction, scene, index, assets, designOf }: SceneContext): Promise<Carried[]> {
  const carried: Carried[] = [];
  for (const id of index > 0 ? (scene.carry ?? []) : []) {
    const member = direction.cast?.find((each) => each.id === id);
    const picture = assets.assets.find(({ name }) => name === member?.asset);
    if (picture) {
      carried.push({ id, type: picture.path.endsWith('.svg') ? 'asset' : 'image', name: picture.name });
      continue;
    }
    const origin = direction.scenes.findLastIndex(({ carry }, each) => each < index && !carry?.includes(id));
    const before = await designOf(Math.max(0, origin));
    if (before) carried.push(...lookOf(before.design, id));
  }
  return carried;
}
