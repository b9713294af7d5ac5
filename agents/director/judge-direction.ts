import { cueKey } from '../../design/find-cue.ts';
import type { Direction, SceneDirection } from '../../formats/direction.ts';
import { LIMITS } from '../../formats/limits.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import type { Verdict } from '../ask-until-valid.ts';
import { speakingTimeMs } from '../builtin/director/speaking-time.ts';
import type { DirectorInput } from '../stages.ts';
import { verifyNarration } from '../verify-narration.ts';
import type { DirectorReply } from './director-reply.ts';
import { isSpoken } from './is-spoken.ts';
import type { NumberedMaterial } from './number-material.ts';

const MOST_ASSETS = 12;
const LONGEST_SCENE_MS = 30_000;
const SHORTEST_SHOWING_MS = 4000;
const ELEMENT_ID = /^[a-z][\w-]*$/i;

export interface DirectionSetting extends DirectorInput {
  numbered: NumberedMaterial[];
  /** The names of the pictures that the project has. */
  pictures: string[];
}

/** The scene that is speaking where the material stands in the script. */
function sceneAt(offset: number, scenes: DirectorReply['scenes']): number {
  let spoken = 0;
  const index = scenes.findIndex(({ narration }) => {
    spoken += cueKey(narration).length;
    return spoken > offset;
  });
  return index < 0 ? scenes.length - 1 : index;
}

/** Changed narration makes a reply useless. Any other fault is named, and left out of the direction. */
export function judgeDirection(reply: DirectorReply, setting: DirectionSetting): Verdict<Direction> {
  const { script, name, numbered, pictures } = setting;
  if (reply.scenes.length > LIMITS.scenes)
    return { faults: [`There may be at most ${LIMITS.scenes} scenes. Join some.`] };
  const long = reply.scenes.findIndex(({ narration }) => narration.length > LIMITS.sceneCharacters);
  if (long >= 0) return { faults: [`Scene ${long} speaks over ${LIMITS.sceneCharacters} characters. Cut it up.`] };
  const faults: string[] = [];
  const keep = <Item>(items: Item[], faultOf: (item: Item, index: number) => string | false) =>
    items.filter((item, index) => {
      const fault = faultOf(item, index);
      if (fault) faults.push(fault);
      return !fault;
    });

  const assets = keep(reply.assets, (asset, index) =>
    reply.assets.findIndex((other) => other.name === asset.name) < index
      ? `The asset "${asset.name}" is listed twice.`
      : index >= MOST_ASSETS && `The asset "${asset.name}" is over the limit of ${MOST_ASSETS}.`,
  );
  const known = [...pictures, ...assets.map((asset) => asset.name)];
  const unlisted = (who: string) => (asset: string) =>
    !known.includes(asset) && `${who} names the asset "${asset}", which is not in assets.`;
  const cast = keep(
    reply.cast,
    ({ id }) => !ELEMENT_ID.test(id) && `The cast id "${id}" must be Latin letters, digits and hyphens.`,
  ).map((member) => ({ ...member, asset: keep(member.asset ? [member.asset] : [], unlisted(`"${member.id}"`))[0] }));

  const stages = reply.stages.map((stage) => ({
    ...stage,
    places: keep(stage.places, ({ id, x, y, width, height }) => {
      const who = `The stage "${stage.id}" places "${id}"`;
      if (!cast.some((member) => member.id === id)) return `${who}, which is not in the cast.`;
      return [x, y, width, height].some((value) => value < 0 || value > 100) && `${who} outside 0 to 100 percent.`;
    }),
  }));

  const shown = reply.scenes.map((scene, index) =>
    keep(
      scene.material,
      (number) => !numbered[number - 1] && `Scene ${index} names material ${number}; there is none.`,
    ),
  );
  for (const { number, offset } of numbered.filter(({ number }) => !shown.flat().includes(number))) {
    faults.push(`No scene shows material ${number}.`);
    shown[sceneAt(offset, reply.scenes)]?.push(number);
  }
  const emphasis = script.sections.flatMap(({ blocks }) => blocks.filter((block) => block.kind === 'emphasis'));

  const scenes = reply.scenes.map(({ title, idea, visual, transition, ...scene }, index): SceneDirection => {
    const who = `Scene ${index}`;
    const narration = scene.narration.trim();
    const speechMs = speakingTimeMs(narration);
    if (speechMs > LONGEST_SCENE_MS) faults.push(`${who} speaks for ${Math.round(speechMs / 1000)} s. Cut it up.`);
    const material = numbered.filter(({ number }) => shown[index]?.includes(number)).map((each) => each.material);
    const present = keep(
      [...new Set([...scene.cast, ...scene.carry])],
      (id) => !cast.some((member) => member.id === id) && `${who} names "${id}", which is not in the cast.`,
    );
    const before = reply.scenes[index - 1];
    const isBrief = speechMs < SHORTEST_SHOWING_MS && (!narration || material.some(({ kind }) => kind !== 'visual'));
    return {
      ...(title && { title }),
      narration,
      idea,
      visual,
      material: [...material, ...emphasis.filter(({ text }) => isSpoken(text, narration))],
      beats: keep(
        scene.beats,
        ({ at }) => !isSpoken(at, narration) && `${who} has a beat at "${at}", which it never says.`,
      ),
      ...(isBrief && { minDurationMs: SHORTEST_SHOWING_MS }),
      transition,
      stage: keep(
        scene.stage ? [scene.stage] : [],
        (id) => !stages.some((stage) => stage.id === id) && `${who} plays on "${id}", which is not in stages.`,
      )[0],
      cast: present,
      carry: keep(
        scene.carry.filter((id) => present.includes(id)),
        (id) =>
          !(before?.cast.includes(id) || before?.carry.includes(id)) &&
          `${who} carries "${id}", which is not in the cast of the scene before.`,
      ),
      assets: keep(scene.assets, unlisted(who)),
    };
  });

  const mismatch = verifyNarration(script, scenes);
  if (mismatch) return { faults: [mismatch.message, ...faults] };
  const title = script.title ?? reply.title ?? name;
  // A picture that nothing uses would be paid for and never seen.
  const used = [...cast.map((member) => member.asset), ...scenes.flatMap((scene) => scene.assets)];
  const needed = assets.filter((asset) => used.includes(asset.name));
  const { language } = script;
  const shared = { cast, ...(stages.length > 0 && { stages }), assets: needed };
  return { value: { formatVersion: FORMAT_VERSION, title, language, ...shared, scenes }, faults };
}
