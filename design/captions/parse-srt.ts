import type { Word } from '../../formats/narration.ts';

const TIME = String.raw`(?:(\d{1,4}):)?(\d{1,2}):(\d{1,2})[,.](\d{1,3})(?!\d)`;
const TIMES = new RegExp(String.raw`^\s*${TIME}\s*-->\s*${TIME}`);
/** Meant as a span of time, though perhaps with an arrow that an editor has "corrected". */
const NEAR_TIMES = /^\s*(?:[\d:,.;]+\s*[-–—]+ ?>|\d+:\d+[:,.][\d:,.;]+\s*[-–—→⟶➔]+\s*\d+:\d)/;
const MARKUP = /<\/?(?:[biuc]|font|v|lang|ruby|rt)(?:[ .][^<>]*)?>|<[\d:.]+>|\{\\[^{}]*\}/gi;
const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: ' ',
  lrm: '\u200e',
  rlm: '\u200f',
};

function plainText(marked: string): string {
  return marked.replace(MARKUP, '').replace(/&(?:(\w+)|#(\d{1,7}|x[\da-f]{1,6}));/gi, (entity, name, number) => {
    if (name) return (Object.hasOwn(ENTITIES, name) && ENTITIES[name]) || entity;
    return Number(`0${number}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${number}`)) : entity;
  });
}

/** Whether the last line is the next caption's number. One that stands alone, before a blank line, is this one's text. */
function endsInNumber(own: string[], lineBeforeTimes = ''): boolean {
  return /^\d+\.?$/.test(own.at(-1) ?? '') && (lineBeforeTimes !== '' || own.length > 1);
}

/** The text under the span of time at `index`. A blank line ends it only in WebVTT, where notes and names follow. */
function linesUnder(lines: string[], index: number, isVtt: boolean): string[] {
  const own: string[] = [];
  for (let at = index + 1; at < lines.length; at++) {
    const line = lines[at] ?? '';
    if (NEAR_TIMES.test(line)) return endsInNumber(own, lines[at - 1]) ? own.slice(0, -1) : own;
    if (line) own.push(line);
    else if (isVtt) break;
  }
  return own;
}

function toMs([hours = '0', minutes, seconds, fraction = '']: (string | undefined)[]): number {
  return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, '0'));
}

/**
 * The captions in the text of an SRT or WebVTT file, in order of time, with their line breaks and without their markup.
 *
 * @example
 * parseSrt('1\n00:00:01,000 --> 00:00:02,500\nHello'); // [{ text: 'Hello', startMs: 1000, endMs: 2500 }]
 */
export function parseSrt(source: string): Word[] {
  const lines = source.split(/\r\r?\n|\r|\n/).map((line) => line.replaceAll('\u001a', '').trim());
  const isVtt = source.trimStart().startsWith('WEBVTT');
  const captions: Word[] = [];
  for (const [index, line] of lines.entries()) {
    const times = TIMES.exec(line);
    if (!NEAR_TIMES.test(line)) continue;
    const [startMs, endMs] = times ? [toMs(times.slice(1, 5)), toMs(times.slice(5))] : [];
    if (startMs === undefined || endMs === undefined || endMs < startMs) {
      throw new Error(`Line ${index + 1} is not a span of time such as 00:00:01,000 --> 00:00:02,500.`);
    }
    const text = plainText(linesUnder(lines, index, isVtt).join('\n'));
    if (text) captions.push({ text, startMs, endMs });
  }
  if (captions.length === 0 && source.trim() && !isVtt && !lines.some((line) => TIMES.test(line))) {
    throw new Error('It has no span of time such as 00:00:01,000 --> 00:00:02,500.');
  }
  return captions.sort((a, b) => a.startMs - b.startMs);
}
