import { wordSet } from '../../../design/icons/vocabulary/vocabulary.ts';

/** Closed classes of English words, which are surer than the tagger's guess. */
export const CLOSED_CLASSES = {
  determiner: wordSet(`a, an, the, this, these, those, my, your, his, its, our, their, each, every, some, any, another,
    all, both, such, many, much, several, few, either`),
  pronoun: wordSet(`i, you, he, she, it, we, they, me, him, us, them, itself, themselves, yourself, something, anything,
    everything, nothing, someone, anyone, everyone, nobody, others, ones, there, here, what, how, why, it's, that's,
    there's, here's, what's, let's, you're, they're, we're, you'll, we'll, they'll, you've, we've, i'm, he's, she's`),
  negation: wordSet('no, not, never, without, nor, neither'),
  conjunction: wordSet(`and, or, but, so, because, when, whenever, while, whereas, if, unless, until, then, yet,
    although, though, where, which, who, however, therefore`),
  preposition: wordSet(`in, on, at, to, from, into, onto, through, across, over, under, with, by, for, of, against,
    between, around, towards, toward, than, per, via, inside, after, before, during, about, as`),
  adverb: wordSet(`just, only, also, even, still, again, now, today, very, too, once, twice, finally, instead, outside,
    sideways, indoors, outdoors, upward, upwards, downward, downwards, away, later, ago, together`),
} as const;

export const COMPARATIVES = wordSet('more, less, fewer, most');

/** Nouns that say nothing when they stand alone. */
export const VAGUE_NOUNS = wordSet(`thing, way, time, lot, kind, sort, type, part, bit, piece, case, fact, example, one,
  rest, day, year, moment, point, side, end, number, stuff, place, reason, result, form, step, today, back, other, whole`);

/** In "port 8080" the number is a name, and no amount. */
export const NUMBERED =
  wordSet(`port, error, code, status, version, room, route, flight, page, chapter, section, article, line,
  channel, model, platform, gate, figure, index`);

/** In "a pinch of salt", the picture is of what follows. */
export const PORTIONS =
  wordSet(`pinch, piece, field, group, pile, cup, glass, slice, bag, bottle, drop, pair, herd, flock,
  swarm, bunch, handful, hundred, thousand, million, billion, dozen, kind, type, unit, spoonful, sheet, stack, row, set,
  teaspoon, tablespoon, bowl, layer, copy, source, amount`);

/** "Hundreds of bees" are shown as several. */
export const CROWDS = wordSet('field, pile, herd, flock, swarm, hundred, thousand, million, billion, dozen, row');

/** Stuff that moves, whose name is also a verb. */
export const ELEMENTS = wordSet(
  'water, rain, snow, hail, steam, smoke, mist, fog, dust, sand, ice, oil, air, light, heat, wind',
);

export const STEP_WORDS = wordSet('first, firstly, second, secondly, third, next, then, finally, lastly, afterwards');
export const CAUSE_WORDS = wordSet('because, when, whenever, if, since');
export const EFFECT_WORDS = wordSet('so, therefore, then, until');
export const CONTRAST_WORDS = wordSet('but, while, whereas, yet, although, though, however');
export const DIRECTION_WORDS = wordSet('to, into, onto, through, across, towards, toward, over');

/** Unit → the thing whose picture stands for it, or nothing. */
export const UNITS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    stopwatch: 'second, minute, hour, millisecond, microsecond, nanosecond, ms',
    calendar: 'day, week, month, year, decade, century',
    distance: 'kilometre, kilometer, km, metre, meter, m, mile, centimetre, centimeter, cm, mm, inch, foot, feet',
    weight: 'kilogram, kilo, kg, gram, g, tonne, ton, ounce, oz, lb',
    water: 'litre, liter, ml, gallon',
    electricity: 'volt, watt, kilowatt, megawatt, kwh, kw, joule',
    temperature: '°c, °f',
    speed: 'km/h, mph, m/s, kph',
    cash: '$, dollar',
    money: '£, €, ¥, euro',
    '': 'unit, degree, time, pound, calorie, byte, kb, mb, gb, tb, hz',
  }).flatMap(([thing, units]) => [...wordSet(units)].map((unit) => [unit, thing] as const)),
);
