/** What a label, a column or a heading says its text is for. */
export type Role = 'narration' | 'visual' | 'on-screen' | 'title' | 'sound cue' | 'production note' | 'metadata';

export interface Meaning {
  role: Role;
  /** False for a word that can also open a line of prose, such as "Note" or "Sound". */
  sure: boolean;
}

const oneOf = (words: string) => new RegExp(`^(?:${words.trim().replace(/, |\n\s*/g, '|')})$`);

const LABELS: [Role, sure: boolean, RegExp][] = [
  [
    'narration',
    true,
    oneOf(`(?:(?:fe)?male |ai )?(?:narrator|narration|voice ?over|vo|v o)(?: \\d| text| script| copy| vo| voice ?over)?
      narr, spoken(?: text| words)?, dialog(?:ue)?, announcer, presenter, speaker(?: \\d| [ab])?, host \\d
      narrat(?:eur|rice|ore), narradora?, narración, voix off, voz en off, sprecher(?:in|text)?, erzähler(?:in)?, ナレーション, 旁白`),
  ],
  ['narration', false, oneOf('audio, script, voice, say, what (?:to|you|we|i) say, words, speech, lines?')],
  [
    'on-screen',
    true,
    oneOf(`on ?screen(?: text| title| list| captions?| copy| words)?, text on ?screen, (?:screen|overlay|slide) text
      text overlay, lower third, title card, chyron, end card`),
  ],
  ['on-screen', false, oneOf('text, ost, super, captions?, overlay, callout, headline')],
  [
    'visual',
    true,
    oneOf(
      'visuals?(?: cues?| description| notes?| direction| ideas?)?, b ?roll(?: footage)?, gfx, vfx, cut to, visuel',
    ),
  ],
  [
    'visual',
    false,
    oneOf(`video, pictures?, images?, imagery, animations?, graphics?, shot, scene, show, screen, slide, action, footage
      illustration, diagram, chart, (?:scene |shot )?description, what (?:we|you|viewers) see, storyboard, background, setting`),
  ],
  ['sound cue', true, oneOf('sfx, sound (?:effects?|cue|design), music cue, background music, bgm, music sfx')],
  ['sound cue', false, oneOf('music, sound, ambience')],
  [
    'production note',
    true,
    oneOf(`(?:(?:pre |post )?production|editor s|editors?|editing|director s|directors?|producer|delivery|animator|recording) notes?
      (?:notes?|tips?|reminder) (?:to|for) (?:the )?(?:editor|animator|self|producer|designer|narrator|team|production), todo, fixme, tbd
      stage directions?, (?:pre |post )?production checklist`),
  ],
  [
    'production note',
    false,
    oneOf(
      'notes?, nb, fx, camera, transition, direction, edit, editor, pace, pacing, energy, mood, delivery, comments?',
    ),
  ],
  ['title', false, oneOf('(?:video |working |episode )?title')],
  [
    'metadata',
    true,
    oneOf(`(?:estimated|est|total|target|approx|video) (?:run ?time|running time|length|duration|time), word count
      target audience, aspect ratio, running time, timecode, timestamp, hashtags, last updated`),
  ],
  [
    'metadata',
    false,
    oneOf(`length, duration, run ?time, time, timing, audience, tone, (?:visual |voice )?style, format, author, writer
      written by, by, date, draft(?: date)?, version, status, client, project, platform, goal, objective, purpose, topic
      language, level, series, episode, keywords, tags, thumbnail, credit, source, contact, subject, deadline`),
  ],
];

/** Words that open a line of prose with a colon and are never somebody's name. */
export const PROSE_LABEL =
  oneOf(`(?:step|tip|rule|part|phase|stage|level|option|example|reason|myth|fact|lesson|day|week)(?: \\w+)?
  pro tip, fun fact, warning, caution, important, remember, question, answer, problem, solution, result, summary, pros?
  cons?, first, second, third, next, then, finally, before, after, input, output, definition, hint, reality, truth
  true, false, yes, no, good, bad, why, how, what, bottom line, takeaway, one, two, three, spoiler, bonus, ps, q, a`);

/** Labels that are a speaker in a script with dialogue. */
export const SPEAKER = oneOf('(?:co )?host, guest, teacher, student, interviewer, instructor, expert, man, woman');

/** Headings that are always about making the video. */
export const NOTES_HEADING =
  oneOf(`to ?dos?(?: list)?, (?:video )?metadata, thumbnail(?: ideas?| text)?, youtube description
  (?:b ?roll|asset) list, assets needed, music (?:and )?(?:sfx|sound effects)`);

/** Headings that name a place in the script, not its subject. */
export const STRUCTURAL_HEADING = oneOf(
  '(?:opening |the )?hook, intro, outro, cta, call to action, cold open, body, main content, (?:full |video |the )?script, transcript',
);

/** Lower case, with single spaces for punctuation: "V.O." is "v o". */
export function toKey(label: string): string {
  return label
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .trim();
}

/** The meaning of a label such as "On-screen text", "VO (warm)" or "Visual / B-roll", if it has one. */
export function meaningOf(label: string): Meaning | undefined {
  if (label.length > 80) return undefined;
  const lookUp = (name: string) => {
    const found = LABELS.find(([, , pattern]) => pattern.test(toKey(name)));
    return found && { role: found[0], sure: found[1] };
  };
  const name = label.replace(/[([].*[)\]]/, '');
  const whole = lookUp(name);
  if (whole) return whole;
  const parts = name.split(/[/&+,]| and | [-–—] /).map(lookUp);
  const spoken = parts.find((part) => part?.role === 'narration' && part.sure);
  return spoken ?? (parts.every(Boolean) ? parts[0] : undefined);
}

const CLOCK = String.raw`\d{1,2}:\d\d(?::\d\d)?(?:[.,]\d{1,3})?`;
const SECONDS = String.raw`\d{1,3} ?(?:s|secs?|seconds)\b`;
const TO = ' ?(?:[-–—]|to|-->) ?';

/** "0:00–0:08" or "0–5 s". */
export const TIME_RANGE = String.raw`(?:${CLOCK}${TO}(?:${CLOCK}|end)|\d{1,3}s?${TO}${SECONDS})`;
/** A range, "0:15" or "10 seconds". */
export const TIME_CODE = `(?:${TIME_RANGE}|${CLOCK}|~?${SECONDS})`;

/** The whole of an aside that directs the speaker or the sound. */
export const DIRECTION =
  oneOf(`(?:(?:a|short|long|brief|dramatic|slight|small|\\d+ ?\\w*) ){0,2}(?:pause|beat|silence)(?: \\d.*| for .*| here| briefly)?
  pauses, laugh(?:s|ing|ter), chuckl(?:es?|ing), sigh(?:s|ing)?, smil(?:es?|ing), whisper(?:s|ing)?, gasps?, applause
  clears throat, (?:deep )?breath, cont d, v ?o, o s, (?:to|on|off) camera, emphasis, winks?, nods?, shrugs?
  (?:\\w+ ){0,2}music(?: (?:swells|fades|plays|starts|stops|builds|begins|ends|in|out|up|under)(?: \\w+){0,3})?
  (?:cut|dissolve|transition|zoom|pan|fade)s? (?:to|in|out)(?: .*)?, sfx .*, sound of .*`);

/** How a sentence is to be said. A direction only before one, since "it falls (slowly) to zero" is prose. */
export const MANNER = oneOf(
  `\\w+ly, excited, calm, warm, serious, upbeat, cheerful, curious, with (?:a )?\\w+, \\w+ tone`,
);
