import { wordSet } from '../../../design/icons/vocabulary/vocabulary.ts';

/** Verbs by what a picture does to act them out. */
const VERB_CLASSES = {
  travel: `fly, flow, travel, swim, sail, walk, crawl, drift, migrate, arrive, rush, race, roll, glide, march, wander,
    speed, hurry, journey, go, run, move, come, pass, head, drive, ride, spread, stream, blow, jump, hop, leap`,
  rise: 'rise, climb, ascend, soar, evaporate, float, launch, lift, raise',
  fall: 'fall, drop, sink, descend, plunge, dive, land, drip, tumble, pour',
  circle: 'circle, orbit, loop, circulate, revolve',
  return: 'return',
  shake: 'shake, vibrate, wiggle, waggle, tremble, shiver, dance, wobble, rattle, buzz, quake, ring',
  spin: 'spin, rotate, twirl, whirl',
  beat: 'beat, pulse, throb, flash, blink',
  grow: 'grow, expand, swell, increase, inflate, double, stretch',
  shrink: 'shrink, contract, decrease, dwindle, squeeze, compress, melt',
  heat: 'heat, warm, boil, burn',
  cool: 'cool, freeze, chill',
  split: 'split, divide, separate',
} as const;

export type VerbClass = keyof typeof VERB_CLASSES;

export const CLASS_OF_VERB: ReadonlyMap<string, VerbClass> = new Map(
  (Object.keys(VERB_CLASSES) as VerbClass[]).flatMap((name) =>
    [...wordSet(VERB_CLASSES[name])].map((verb) => [verb, name] as const),
  ),
);

/** "The program runs" and "milk goes off" are no journeys: these need a direction, or a subject that can move. */
export const WEAK_VERBS = wordSet('go, run, move, come, pass, head, drive, ride, spread, stream, speed, blow, land');

/** Their object travels: "the heart pumps blood to the lungs". */
export const CARRY_VERBS = wordSet(`send, carry, pump, push, move, throw, deliver, bring, pass, transfer, transport,
  forward, ship, upload, blow, pour, drop, lift, raise, launch, put, pull, draw`);

/** Their object is where the subject goes. */
export const REACH_VERBS = wordSet('reach, enter, visit, approach');

/** Their object comes out of their subject. */
export const MAKE_VERBS = wordSet('make, produce, release, emit, create, generate, lay, give, send, print, yield');
