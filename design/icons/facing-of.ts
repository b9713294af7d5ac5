import { wordSet } from './vocabulary/vocabulary.ts';

const FACING_LEFT = wordSet(`honeybee, ant, bird, eagle, duck, swan, goose, dove, fish, tropical-fish, shark, whale,
  spouting-whale, dolphin, turtle, snail, horse, cow, ewe, goat, pig, dog, cat, deer, elephant, camel, rabbit, mouse, rat,
  tiger, leopard, kangaroo, sauropod, t-rex, penguin, automobile, taxi, bus, delivery-truck, ambulance, fire-engine,
  police-car, tractor, locomotive, bicycle, motorcycle, helicopter, ship, ferry, person-running, person-walking,
  person-swimming`);
const FACING_UP_RIGHT = wordSet('rocket, airplane, send');

/** Where the picture of something that moves by itself points, in degrees clockwise from up. */
export function facingOf(icon: string | undefined): 45 | 270 | undefined {
  const name = icon?.split(':')[1] ?? '';
  if (FACING_UP_RIGHT.has(name)) return 45;
  return icon?.startsWith('fluent') && FACING_LEFT.has(name) ? 270 : undefined;
}
