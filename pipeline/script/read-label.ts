import { bare, CLOSE, OPEN } from './marked-text.ts';
import { type Meaning, meaningOf, TIME_CODE, TIME_RANGE, toKey } from './vocabulary.ts';

/** What stands before the colon in `**VO (warm):** Hello`, or alone on a line above its text. */
export interface Label {
  /** As written, with any aside: "VO (warm)". */
  written: string;
  key: string;
  meaning?: Meaning;
  /** Set in bold, capitals or brackets. */
  stressed: boolean;
  /** A screenplay's character cue: capitals, with no colon. */
  cue: boolean;
  /** Marked text after the label. */
  rest: string;
}

const MARKS = '[\\ue000-\\ue002*]{0,6}';
const NAME = String.raw`\p{L}[\p{L}\p{M}\d .'’/&+-]{0,38}?`;
const ASIDES = String.raw`(?:${MARKS} ?${MARKS}[(\[][^()[\]]{1,60}[)\]]){0,2}`;
const WITH_COLON = new RegExp(
  String.raw`^${MARKS} ?(\[?${NAME}${ASIDES}\]?)${MARKS} ?(?::(?!//|(?<=\d:)\d)|：)[\ue001*]{0,4}`,
  'u',
);
const WITH_DASH = new RegExp(`^${MARKS} ?(${NAME}${ASIDES})${MARKS} (?:[-–—]|--) `, 'u');
const IN_BRACKETS = new RegExp(String.raw`^${MARKS}([[(]${NAME}[\])])[\ue001:]{0,3}`, 'u');
const ALONE = new RegExp(`^${MARKS} ?(${NAME}${ASIDES})${MARKS}$`, 'u');

/** The label that opens a line, if the line has the shape of one. Whether it is one depends on the whole file. */
export function readLabel(text: string): Label | undefined {
  const bracketed = /^[\ue000]{0,2}\[([^[\]]+)\][\ue001\ue002]{0,3}$/.exec(text)?.[1];
  const inner = bracketed === undefined ? undefined : readLabel(bracketed);
  if (inner?.meaning?.role === 'narration' && inner.meaning.sure) return inner;

  for (const pattern of [WITH_COLON, WITH_DASH, IN_BRACKETS, ALONE]) {
    const match = pattern.exec(text);
    if (!match?.[1]) continue;
    const written = bare(match[1]).replaceAll('*', '');
    if (written.startsWith('[') && !written.endsWith(']')) continue;
    const name = written.replace(/^[[(](.*)[\])]$/, '$1');
    const ownName = name.replace(/[([].*/, '').trim();
    const voiced = /\((?:v\.?o\.?|o\.[sc]\.|voice.?over|narrat(?:or|ing|ion)|cont['’]d)[,)]/i.test(name);
    const meaning = meaningOf(name) ?? (voiced ? { role: 'narration' as const, sure: true } : undefined);
    const capitals = /\p{Lu}/u.test(ownName) && ownName === ownName.toUpperCase();
    const bold = text.startsWith(OPEN) || text.startsWith('**');
    const spoken = meaning?.role === 'narration' && meaning.sure;
    if (pattern === WITH_DASH && !(meaning?.sure && (capitals || bold || spoken))) continue;
    if (
      pattern === IN_BRACKETS &&
      !spoken &&
      !(meaning?.sure && meaning.role !== 'sound cue' && text.length > match[0].length)
    )
      continue;
    if (pattern === ALONE && !capitals && !(meaning && bold) && !(spoken && !written.endsWith('.'))) continue;
    let rest = text.slice(match[0].length).trim();
    // In `**Narrator: Hello**` the emphasis belongs to the label's styling.
    if (rest.includes(CLOSE) && !rest.slice(0, rest.indexOf(CLOSE)).includes(OPEN)) rest = rest.replace(CLOSE, '');
    const stressed = bold || capitals || name !== written;
    return { written, key: toKey(ownName), meaning, stressed, cue: pattern === ALONE && capitals && !bold, rest };
  }
  return undefined;
}

const LEADING_TIME = new RegExp(
  String.raw`^\ue000{0,2}(?:[[(]${TIME_CODE}[\])]|${TIME_RANGE}(?=[\ue001:|]| [-–—|\p{Lu}\ue000"“[]|$)|0?0:\d\d(?::\d\d)?(?![\w,.])|\d\d?:\d\d(?=\ue001|$| [-–—|] | \p{Lu}{2}))[\ue001:]{0,3}(?: ?[-–—|] )?`,
  'u',
);

/** The time code that opens a line. "3:30 is when school ends" has none. */
export function readLeadingTime(text: string): string | undefined {
  return LEADING_TIME.exec(text)?.[0];
}

const NUMBERED =
  /^(?:scene|shot|slide|segment|frame|panel|clip|beat|act|section|part) #?(?:\d{1,3}[a-z]?|[ivx]{1,4}|one|two|three|four|five|six|seven|eight|nine|ten)\b/i;
const TIME_IN_HEADING = new RegExp(
  String.raw`[[(]${TIME_CODE}[\])]|${TIME_RANGE}|^\d\d?:\d\d(?= [-–—|])|^0?0:\d\d`,
  'gi',
);

/** A heading without its scene number and time code: "Scene 2: The hive (0:08–0:20)" is "The hive". */
export function cleanHeading(heading: string): string {
  const trim = (text: string) => text.replace(/^[\s:.|–—-]{1,8}|[\s:|–—-]{1,8}$/g, '');
  const untimed = trim(heading.replace(TIME_IN_HEADING, '').replace(/^\[([^[\]]*)\]\s?$/, '$1'));
  const numbered = /^(part|section|act) /i.test(untimed) || /^\S+ \S+ \p{Ll}/u.test(untimed);
  return trim(numbered ? untimed : untimed.replace(NUMBERED, '')).replace(/\s+/g, ' ');
}

/** True for a line that starts a shot: "SCENE 1 (0:00–0:08)", but not "Scene 2 is where it turns." */
export function isShotLine(text: string): boolean {
  const line = bare(text).replace(/^\[([^[\]]*)\]$/, '$1');
  const number = NUMBERED.exec(line)?.[0];
  if (!number) return false;
  const rest = line.slice(number.length).trim();
  if (/^[.:]?$/.test(rest)) return true;
  const certain =
    /^(scene|shot)/i.test(number) &&
    (number === number.toUpperCase() || /^[\ue000[]/.test(text) || /^[:(–—-]/.test(rest));
  return /^[:.([|–—-]|^\d/.test(rest) && (certain || (line.length <= 100 && !/[.!,]$/.test(rest)));
}
