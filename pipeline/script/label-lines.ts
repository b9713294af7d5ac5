import { bare, countWords, endsSentence, hasWords, isEmphasized, unquote } from './marked-text.ts';
import type { Omit } from './read-inline.ts';
import { cleanHeading, isShotLine, type Label, readLabel, readLeadingTime } from './read-label.ts';
import type { Line, Piece } from './read-pieces.ts';
import { findNarrationColumn } from './read-table.ts';
import { meaningOf, PROSE_LABEL, type Role, SPEAKER } from './vocabulary.ts';

/** A line, with its label if the file as a whole shows that it has one. */
export type LabelledLine = Line & {
  label?: Label;
  role?: Role;
  /** It followed a shot's number, so it describes the picture if the narration is marked elsewhere. */
  describesShot?: boolean;
};
export type LabelledPiece = Exclude<Piece, Line> | LabelledLine;

export interface LabelledScript {
  pieces: LabelledPiece[];
  /** Whether the file says which of its text is narration. */
  marked: boolean;
  /** The line of a heading below which text is narration without a label. */
  spokenFromLine?: number;
}

const SCRIPT_HEADING = /^(?:(?:the|full|video) )?(?:script|transcript):?$/i;
const LEADING_ASIDE = /^\ue000{0,2}(?:\[[^[\]]{1,600}\]|\([^()]{1,200}\))\ue001{0,2} ?/;
const TERM = /^(?:speaker|presenter|dialog(?:ue)?|spoken|announcer|narration)$/;
const LATER_LABEL = /(?<=[.!?"”\]|;\ue002] )(?=[\ue000\p{Lu}])|(?<= )(?=\ue000|\p{Lu}{2})/gu;
const SOUND = /\b(?:music|sfx|sounds?|ambien\w+|whoosh|chime|track|jingle)\b/i;

/** Decides which lines have a label, and whether the file marks its narration. */
export function labelLines(source: Piece[], omit: Omit): LabelledScript {
  const pieces = source.flatMap((piece, index): LabelledPiece[] =>
    piece.kind === 'line' ? splitLine(piece, source[index - 1], omit) : [piece],
  );
  const lines = pieces.filter((piece) => piece.kind === 'line');
  markHeader(pieces);

  const spokenLabels = lines.filter(({ label }) => label?.meaning?.role === 'narration' && label.meaning.sure);
  const [only] = spokenLabels.length === 1 ? spokenLabels : [];
  // "Speaker: a cone that moves the air" defines a term.
  if (only?.label && TERM.test(only.label.key) && /^\p{Ll}/u.test(bare(only.label.rest)) && !only.role)
    only.label = undefined;

  const open = lines.filter((line) => !line.role);
  for (const line of open)
    if (line.label?.meaning?.role === 'narration' && line.label.meaning.sure) line.role = 'narration';
  const markedSurely =
    open.some((line) => line.role) ||
    pieces.some((piece) => piece.kind === 'table' && findNarrationColumn(piece) >= 0) ||
    pieces.some((piece) => piece.kind === 'heading' && isNarrationHeading(piece.text));
  const hasPictureLabels = open.some(({ label }) => /^(visual|on-screen)$/.test(label?.meaning?.role ?? ''));
  for (const line of open) {
    const { label } = line;
    if (line.role || label?.meaning?.role !== 'narration' || !(label.stressed || hasPictureLabels)) continue;
    const quoted = unquote(bare(label.rest)) !== undefined;
    if (quoted || (!markedSurely && (!hasWords(label.rest) || (endsSentence(label.rest) && !SOUND.test(label.rest))))) {
      line.role = 'narration';
    }
  }
  markSpeakers(lines, markedSurely);

  const labelled = markedSurely || lines.some((line) => line.role === 'narration');
  // With no other mark, a "Script" heading parts the brief above it from the words below it.
  const start = labelled
    ? undefined
    : pieces.find((piece) => piece.kind === 'heading' && piece.depth > 1 && SCRIPT_HEADING.test(bare(piece.text)));
  const marked = labelled || start !== undefined;
  // Among "Auditory: …" and "Tactile: …", "Visual: …" is one more term.
  const termLists = new Set(lines.flatMap(({ item, label }) => (item && label && !label.meaning ? [item.list] : [])));
  for (const [index, line] of lines.entries()) {
    if (line.describesShot && labelled && !line.role) {
      line.role = 'visual';
      line.label = { written: '', key: '', stressed: true, cue: false, rest: line.text };
    }
    const { label } = line;
    if (line.role || !label?.meaning) continue;
    if (label.meaning.role === 'narration') {
      if (labelled && (label.stressed || hasPictureLabels)) line.role = 'sound cue';
      continue;
    }
    if (!marked && line.item && termLists.has(line.item.list)) continue;
    const { role, sure } = label.meaning;
    const isCue = !line.item && hasWords(label.rest) && (label.stressed || !endsSentence(label.rest));
    const stagey = role === 'visual' || role === 'on-screen' || role === 'sound cue';
    const isPoint = line.item && role === 'metadata' && endsSentence(label.rest);
    if (sure || (labelled && !isPoint) || (stagey && isCue && isWholeLine(line, lines[index + 1]))) {
      line.role = role;
    }
  }
  return { pieces, marked, spokenFromLine: start?.line };
}

export function isNarrationHeading(text: string): boolean {
  const meaning = meaningOf(bare(text));
  return meaning?.role === 'narration' && meaning.sure && !/^(speaker|dialog(ue)?|presenter)$/i.test(bare(text));
}

/** False for the first line of a wrapped sentence. */
function isWholeLine(line: Line, next: Line | undefined): boolean {
  return !next || next.first || endsSentence(line.text) || !/^\p{Ll}/u.test(next.text);
}

/** Takes time codes off a line, and gives a direction before a label a line of its own. */
function splitLine(line: Line, previous: Piece | undefined, omit: Omit): LabelledPiece[] {
  const wrapped =
    !line.first &&
    previous?.kind === 'line' &&
    /[\p{L},]$/u.test(previous.text) &&
    previous.text.length > 30 &&
    !isShotLine(previous.text) &&
    !readLabel(previous.text)?.meaning;
  const time = wrapped ? undefined : readLeadingTime(line.text);
  const text = line.text.slice(time?.length).trim();
  if (time) {
    omit(line.line, time, 'time code');
    // `**0:00–0:10 Hook**` and `[0:00–0:10] HOOK` name a shot.
    const named = isEmphasized(line.text) || (text === text.toUpperCase() && !endsSentence(text));
    if (!hasWords(text) || (named && !readLabel(text)?.meaning && !/^\ue000?[[(]/.test(text))) {
      return [{ kind: 'heading', line: line.line, text, depth: 7 }];
    }
  }
  const first = line.first || time !== undefined;
  if (!wrapped && isShotLine(text)) {
    const [, shot = text, rest] = /^(.*?)\s((?:\[[^\]:]{1,20}:|\ue000?(?:NARRATOR|VO|Narrator)\b).*)$/.exec(text) ?? [];
    const heading = { kind: 'heading' as const, line: line.line, text: shot, depth: 7 };
    const subject = cleanHeading(bare(shot));
    const numberOnly = subject !== '' && !bare(shot).startsWith(subject) && bare(shot).includes(subject);
    if (
      numberOnly &&
      !rest &&
      (/^\[|^shot|[.!]$/i.test(bare(shot)) || countWords(subject) > 8 || readLabel(subject)?.meaning)
    ) {
      const text = bare(shot).startsWith('[') ? `[Visual: ${subject}]` : subject;
      return [
        { ...heading, text: bare(shot).replace(subject, '') },
        { ...line, first: true, text, label: readLabel(text), describesShot: text === subject },
      ];
    }
    return rest ? [heading, ...splitLine({ ...line, text: rest, first: true }, undefined, omit)] : [heading];
  }
  const label = readLabel(text);
  const aside = label ? undefined : LEADING_ASIDE.exec(text)?.[0];
  const after = aside ? readLabel(text.slice(aside.length)) : undefined;
  if (aside && after?.meaning?.sure) {
    return [
      { ...line, first, text: aside },
      { ...line, first: false, text: text.slice(aside.length), label: after },
    ];
  }
  const lowerCase = /^\p{Ll}/u.test(text);
  const inSentence =
    label && !label.stressed && (label.meaning?.sure ? wrapped && lowerCase : wrapped || (!first && lowerCase));
  const midPhrase = !first && previous?.kind === 'line' && / (?:and|the|of|by|from|at|with)$/.test(previous.text);
  if (!label || inSentence || (midPhrase && !label.meaning)) return [{ ...line, first, text }];
  return label.meaning ? splitAtLabels({ ...line, first, text }, label) : [{ ...line, first, text, label }];
}

/** `Visual: A jar. VO: Save early.` is two lines. */
function splitAtLabels(line: Line, label: Label): LabelledLine[] {
  const starts = [...line.text.matchAll(LATER_LABEL)]
    .map(({ index }) => index)
    .filter((index) => {
      if (index < line.text.length - label.rest.length + 2) return false;
      const later = readLabel(line.text.slice(index, index + 120));
      const bracketed = /[[(][^\])]*$/.test(line.text.slice(Math.max(0, index - 200), index));
      return (
        later?.meaning?.sure &&
        hasWords(later.rest) &&
        !bracketed &&
        !/^[[(]|\./.test(later.written.replace('V.O.', ''))
      );
    });
  return [0, ...starts].map((start, at) => {
    const text = line.text.slice(start, starts[at]).trim().replace(/ \|$/, '');
    return { ...line, first: line.first && at === 0, text, label: readLabel(text) };
  });
}

/** Labels above the first sentence describe the video: "Length: 30 s", and even "Narrator: Jane Doe". */
function markHeader(pieces: LabelledPiece[]): void {
  const header: LabelledLine[] = [];
  for (const [index, piece] of pieces.entries()) {
    if (piece.kind === 'heading' && header.length > 0 && piece.depth > 1) break;
    if (piece.kind === 'heading' || piece.kind === 'rule') continue;
    if (piece.kind !== 'line') break;
    const { label } = piece;
    if (!label && index === 0 && !endsSentence(piece.text)) continue;
    if (!label || !hasWords(label.rest)) break;
    const next = pieces[index + 1];
    const wraps = next?.kind === 'line' && !next.first && !next.label && /^\p{Ll}/u.test(next.text);
    const role = label.meaning?.role;
    const isValue = !endsSentence(label.rest) && !wraps;
    const isSetting = role === 'metadata' || role === 'title';
    if (role === 'narration' && !(isValue && countWords(label.rest) <= 6 && !/^["“]/.test(bare(label.rest)))) break;
    if (role === 'visual' || role === 'on-screen') break;
    if (!isValue && !(isSetting && (label.stressed || role === 'title' || header.length > 0))) break;
    header.push(piece);
  }
  if (!header.some(({ label }) => /^(metadata|title)$/.test(label?.meaning?.role ?? '') || label?.key === 'voice'))
    return;
  for (const line of header) line.role = line.label?.meaning?.role === 'title' ? 'title' : 'metadata';
}

/** A name is a speaker when it is set like one and comes back, or stands among other marked speech. */
function markSpeakers(lines: LabelledLine[], marked: boolean): void {
  const turns = lines.filter((line, index) => {
    const { label, role } = line;
    if (role || !label || label.meaning || PROSE_LABEL.test(label.key)) return false;
    const name = label.written.replace(/^\[|\s?\(.*|\]$/g, '');
    if (!/^\p{Lu}[\p{L}.'’-]*(?: [\p{Lu}\d][\p{L}.'’-]*){0,2}$/u.test(name)) return false;
    if (line.item && !marked && !SPEAKER.test(label.key)) return false;
    const next = lines[index + 1];
    if (hasWords(label.rest)) return endsSentence(label.rest) || SPEAKER.test(label.key) || next?.first === false;
    return next !== undefined && !next.label && (label.cue ? !next.first : label.stressed || SPEAKER.test(label.key));
  });
  const counts = new Map<string | undefined, number>();
  for (const { label } of turns) counts.set(label?.key, (counts.get(label?.key) ?? 0) + 1);
  const paragraphs = lines.filter((line) => line.first && !line.role && !/^\ue000?[[(]/.test(line.text)).length;
  // People ask and address each other; "TCP:" and "UDP:" in a comparison don't.
  const talks = lines.some(({ text }) => /[?!]|\b(?:I|me|[Yy]ou|[Ww]e|[Ll]et['’]s|Hi|Hello)\b/.test(text));
  const returns = talks && [...counts.values()].some((count) => count > 1);
  const known = turns.some(({ label }) => SPEAKER.test(label?.key ?? ''));
  const staged = lines.some((line) => isSlugLine(line.text));
  const dialogue = (staged && turns.length > 0) || ((returns || known) && turns.length * 2 >= paragraphs);
  for (const line of turns) {
    const { key = '', written = '', rest = '' } = line.label ?? {};
    const evident = SPEAKER.test(key) || /^[^\p{Ll}]*(?:\(|$)/u.test(written) || unquote(bare(rest)) !== undefined;
    if (dialogue || (marked && (evident || (counts.get(key) ?? 0) > 1))) line.role = 'narration';
  }
}

/** A screenplay's scene heading or transition. */
export function isSlugLine(text: string): boolean {
  return /^(?:(?:INT|EXT)[./] ?\S.*|(?:FADE (?:IN|OUT|TO \w+)|(?:\w+ )?(?:CUT|DISSOLVE) TO(?: \w+)?|THE END|END)[.:]?)$/.test(
    bare(text),
  );
}
