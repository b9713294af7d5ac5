import { wordSet } from './vocabulary.ts';

const SAME_NAME = `sun, cloud, snowflake, droplet, thermometer, mountain, brain, bone, eye, ear, syringe, pill, stethoscope,
  hospital, test-tube, microscope, telescope, magnet, compass, dna, fish, bird, cat, dog, shield, crown, house, factory,
  school, graduation-cap, tractor, bus, rocket, anchor, credit-card, receipt, handshake, shopping-cart, briefcase, package,
  trophy, newspaper, clipboard, megaphone, bell, laptop, key, link, camera, battery, keyboard, printer, satellite, egg`;

const OTHER_NAME = `fire flame, high-voltage zap, water-wave waves, cloud-with-rain cloud-rain, full-moon moon,
  deciduous-tree tree-deciduous, evergreen-tree tree-pine, seedling sprout, herb leaf, blossom flower, atom-symbol atom,
  light-bulb lightbulb, straight-ruler ruler, wastebasket trash, busts-in-silhouette users, bust-in-silhouette user,
  technologist user, office-building building, automobile car, delivery-truck truck, airplane plane, money-bag coins,
  dollar-banknote banknote, bank landmark, label tag, chart-increasing trending-up, chart-decreasing trending-down,
  bar-chart chart-column, bullseye target, open-book book-open, books library, page-facing-up file-text,
  file-folder folder, card-file-box archive, envelope mail, e-mail mail, speech-balloon message-circle,
  red-question-mark circle-question-mark, warning triangle-alert, magnifying-glass-tilted-left search,
  hourglass-not-done hourglass, alarm-clock alarm-clock, stopwatch timer, calendar calendar, desktop-computer monitor,
  mobile-phone smartphone, computer-disk hard-drive, floppy-disk save, globe-with-meridians globe, wireless wifi,
  globe-showing-europe-africa earth, robot bot, locked lock, gear cog, hammer-and-wrench wrench, electric-plug plug,
  framed-picture image, world-map map, lady-beetle bug, cityscape building, speaker-high-volume volume-2`;

/** A full-colour picture → the line icon of the same thing, to stand beside things that have only a line icon. */
export const LINE_TWINS: ReadonlyMap<string, string> = new Map(
  [...wordSet(`${SAME_NAME}, ${OTHER_NAME}`)].map((pair) => {
    const [picture, line = picture] = pair.split(' ');
    return [`fluent-emoji-flat:${picture}`, `lucide:${line}`];
  }),
);
