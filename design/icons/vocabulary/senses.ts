import { wordSet } from './vocabulary.ts';

/** Words that show what a text is about. Two different ones settle the topic. */
export const TOPIC_WORDS = {
  computing: wordSet(`computer, software, browser, database, code, internet, app, laptop, website, algorithm, cpu, git,
    programmer, developer, password, download, keyboard, server, api, cache, file, compiler, byte, click, data, login`),
  finance: wordSet(`money, loan, invest, investment, investor, price, tax, budget, inflation, debt, dollar, saving,
    profit, income, mortgage, cash, credit, economy, salary, cent, deposit, borrow, lend, interest, pay, spend`),
  biology: wordSet(`blood, virus, bacteria, dna, gene, immune, organ, protein, vaccine, disease, muscle, brain, lung,
    oxygen, tissue, enzyme, membrane, organism, doctor, patient, hormone, nerve, photosynthesis, skin, artery`),
  nature: wordSet(`forest, animal, flower, leaf, soil, rain, ocean, river, species, insect, bird, sunlight, weather,
    climate, bee, garden, predator, sea, water, wind, grass, seed, habitat, owl, cat, sky, wood, fruit,
    mountain, volcano, sunshine, erosion`),
  cooking: wordSet(`recipe, flour, oven, butter, salt, sugar, bake, boil, fry, stir, whisk, ingredient, onion, sauce,
    dough, egg, cook, kitchen, garlic, simmer, juice`),
  physics: wordSet(`energy, gravity, electricity, acceleration, velocity, atom, electron, voltage, friction, heat,
    magnet, pressure, battery, circuit, newton, particle, frequency, temperature, fluid, watt, engine, air`),
  space: wordSet('planet, orbit, galaxy, moon, telescope, astronaut, rocket, universe, sun, comet, solar, sky, earth'),
  travel: wordSet(`airport, flight, ship, passenger, road, car, train, cargo, pilot, sail, voyage, wing, map, boat,
    driver, runway`),
  maths: wordSet(`equation, triangle, angle, theorem, radius, geometry, algebra, multiply, fraction, hypotenuse,
    derivative, slope, integer, diameter`),
} as const;

export type Topic = keyof typeof TOPIC_WORDS;

/** Names of pictures that, as words, often mean something else. Only the vocabulary can give these a picture. */
export const AMBIGUOUS_NAMES = wordSet(`bank, bat, bug, mouse, key, link, fly, seal, ram, cricket, star, cloud, ring,
  watch, window, hook, pick, hole, label, seat, station, thread, chain, chains, clamp, ticket, package, ledger, joker,
  fog, rock, anchor, wing, nest, crane, scroll, dress, coat, brief, briefs, short, shorts, bucket, plug, shower, mate,
  sake, cyclone, turkey, books, houses, eyes, bookmark, pager, notebook, bomb, dagger, ribbon, knot,
  mirror, ladder, fountain, construction, metro, sparkles, wedding, cooking, foggy, camping, worm, slot, drum, sponge`);

/** Things that share a name with a brand or a place: with a capital, they get no picture. */
export const ALSO_NAMES = wordSet('apple, shell, dove, blackberry, jaguar, puma, window, subway, target, oracle, ram');

/** Names that keep their meaning with a capital. */
export const PICTURED_NAMES = wordSet(`sun, moon, earth, saturn, milky way, solar system, bible, europe, africa, asia,
  australia, america, north america, south america, internet, web, wi-fi, parliament, senate, congress, universe`);

/** Compounds whose last word would give the wrong picture. */
export const FALSE_COMPOUNDS = wordSet(`food chain, supply chain, family tree, decision tree, black box, sea horse,
  sea lion, guinea pig, couch potato, red tape, melting pot, glass ceiling, brain drain, cash cow, nest egg, black swan,
  white paper, rock star, movie star, prison cell, fuel cell, heat wave, trojan horse, big picture, whole picture,
  real world, ivory tower, silver bullet, magic bullet, black sheep, lame duck, flash drive, data lake, memory bank,
  river bank, blood bank, computer virus, housing bubble, market bubble, filter bubble, rule book, time machine`);

/** Sayings in which no word means what it would in a picture. */
export const IDIOMS = wordSet(`in the long run, in the short run, on the other hand, on the one hand, on one hand,
  at hand, rule of thumb, piece of cake, at the end of the day, keep in mind, bear in mind, in a nutshell, in fact,
  for example, for instance, of course, in other words, by the way, all the way, in turn, as a result, at first,
  at the same time, every time, each time, over time, all the time, in time, on time, right now, at least, at most,
  under the hood, behind the scenes, tip of the iceberg, elephant in the room, the heart of, the key to, on earth,
  a sea of, a mountain of, a flood of, a world of, keep an eye on, grain of salt, on the same page, by the book,
  break the ice, under fire, rocket science, food for thought, bread and butter, down the road, in general, in short,
  heavy lifting, in the end, in order to, a lot of, lots of, a bit of, a bit, a little, a lot, kind of, sort of, in this video,
  in hot water, change your mind, on the fly, ahead of the curve, no longer, no matter, no wonder, not only`);
