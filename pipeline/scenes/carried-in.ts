import { pictureElement } from '../../agents/scene/describe-picture.ts';
import type { Carried } from '../../agents/scene/designer.ts';
import { placesOf } from '../../agents/scene/scene-brief.ts';
import type { Design } from '../../formats/design/design.ts';
import { endOf } from '../stages/previous-state.ts';
import type { SceneContext } from '../stages/scene-context.ts';

const MOTION = ['enter', 'exit', 'actions', 'carry', 'reveal'];

/** An element and all that it holds. The children keep their places, which are within the group. */
function lookOf(design: Design, id: string, seen: string[] = []): Carried[] {
  const element = design.elements.find((each) => each.id === id);
  if (!element || seen.includes(id)) return [];
  const dropped = seen.length > 0 ? MOTION : [...MOTION, 'x', 'y'];
  const look = Object.entries(element).filter(([field]) => !dropped.includes(field));
  const children = element.type === 'group' ? element.children : [];
  return [
    { id, type: element.type, ...Object.fromEntries(look), ...(seen.length === 0 && { carry: true }) },
    ...children.flatMap((child) => lookOf(design, child, [...seen, id])),
  ];
}

/**
 * The things that a scene takes over, each at its last known place. One with a picture is known from the cast and the
 * stage, so nothing waits for it. Any other is as the scene that brought it in left it, and only that is waited for.
 */
export async function carriedIn(context: SceneContext): Promise<Carried[]> {
  const { direction, scene, index, size, assets, designOf } = context;
  const carried: Carried[] = [];
  for (const id of index > 0 ? (scene.carry ?? []) : []) {
    const staged = placesOf(direction, index - 1, size).find((place) => place.id === id);
    const member = direction.cast?.find((each) => each.id === id);
    const picture = assets.assets.find(({ name }) => name === member?.asset);
    if (picture) {
      carried.push({ id, ...pictureElement(picture), carry: true, ...staged });
      continue;
    }
    const origin = direction.scenes.findLastIndex(({ carry }, each) => each < index && !carry?.includes(id));
    const before = await designOf(Math.max(0, origin));
    const [look, ...held] = before ? lookOf(before.design, id) : [];
    if (!before || !look) continue;
    const ended = (await endOf(context, before)).find((each) => each.id === id);
    const left = ended && {
      x: Math.round(ended.x),
      y: Math.round(ended.y),
      width: Math.round(ended.width * ended.scale),
      height: Math.round(ended.height * ended.scale),
    };
    const place = origin < index - 1 ? (staged ?? left) : left;
    // A path is placed by its own points, and the size of a repeated element is that of one copy.
    const fields = look.type === 'path' ? {} : look.repeat ? { x: place?.x, y: place?.y } : place;
    carried.push({ ...look, ...fields }, ...held);
  }
  // What a carried group holds goes with it, even if the direction names it too.
  return carried.filter((one) => !one.carry || !carried.some(({ id, carry }) => id === one.id && !carry));
}
