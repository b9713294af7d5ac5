import { findAsset, isMedia } from '../../design/assets/find-asset.ts';
import type { Design } from '../../formats/design/design.ts';
import type { Carried } from './designer.ts';
import type { Fault } from './repair-loop.ts';
import { castOf, handedOn, picturesOf, type SceneBrief } from './scene-brief.ts';

/** Where a design departs from its direction. `ended` has the ids that are on screen as it ends. */
export function directionFaults(
  { elements }: Design,
  brief: SceneBrief & { carried: Carried[] },
  ended: string[],
): Fault[] {
  const { direction, index, scene, carried } = brief;
  const messages: string[] = [];
  for (const { id, type } of carried.filter(({ carry }) => carry)) {
    const element = elements.find((each) => each.id === id);
    if (element?.type !== type || !element.carry) {
      messages.push(`"${id}" comes from the scene before. It must be a "${type}" with that id and "carry": true.`);
    }
  }
  for (const { id, carry, type } of elements) {
    if (!carry || type === 'connector' || type === 'pointer' || carried.some((each) => each.id === id)) continue;
    messages.push(`"${id}" does not come from the scene before. Give it an "enter" in place of "carry".`);
  }
  for (const id of handedOn(direction, index)) {
    if (!ended.includes(id)) messages.push(`The next scene takes over "${id}", which is not on screen at the end.`);
  }
  // The owner's notes outrank the direction, and may have asked for just this.
  if (!scene.notes?.length) {
    const shown = elements.filter(isMedia).map((each) => findAsset(each, brief.assets)?.name);
    const written = JSON.stringify(elements);
    for (const { name, icon } of picturesOf(brief)) {
      // A library picture is offered as an icon, which a diagram's node or a `change` may show too.
      const isShown = (icon && written.includes(`"${icon}"`)) || shown.includes(name);
      if (!isShown) messages.push(`The direction calls for the picture "${name}", which is not shown.`);
    }
    const isWordsOnly = elements.every(({ type }) => ['text', 'group', 'pattern'].includes(type));
    if (isWordsOnly && castOf(brief).length > 0) messages.push('There is only text. Show the things that it names.');
  }
  return messages.map((message) => ({ rule: 'direction', severity: 'warning', message }));
}
