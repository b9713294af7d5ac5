import type { Word } from '../../formats/narration.ts';

const TIME = String.raw`(?:(\d+):)?(\d{1,2}):(\d{1,2})[,.](\d{1,3})`;
const TIMES = new RegExp(String.raw`^\s*${TIME}\s*-->\s*${TIME}`);
const MARKUP = /<\/?(?:[biuc]|font|v|lang|ruby|rt)(?:[ .][^>]*)?>|<[\d:.]+>|\{\\[^}]*\}/gi;
const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&nbsp;': ' ' };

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
  const lines = source.split(/\r\n|\r|\n/);
  const captions: Word[] = [];
  for (const [index, line] of lines.entries()) {
    const times = TIMES.exec(line);
    if (!times && !/^\s*[\d:,.]+\s*-+>/.test(line)) continue;
    const [startMs, endMs] = times ? [toMs(times.slice(1, 5)), toMs(times.slice(5))] : [];
    if (startMs === undefined || endMs === undefined || endMs < startMs) {
      throw new Error(`Line ${index + 1} is not a span of time such as 00:00:01,000 --> 00:00:02,500.`);
    }
    const own: string[] = [];
    for (let at = index + 1; lines[at]?.trim() && !TIMES.test(lines[at] ?? ''); at++) {
      // With no blank line between two captions, the second one's number would end the first.
      if (!(/^\d+$/.test(lines[at] ?? '') && TIMES.test(lines[at + 1] ?? ''))) own.push(lines[at]?.trim() ?? '');
    }
    const text = own
      .join('\n')
      .replace(MARKUP, '')
      .replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity);
    if (text) captions.push({ text, startMs, endMs });
  }
  if (captions.length === 0 && source.trim() && !source.trim().startsWith('WEBVTT')) {
    throw new Error('It has no span of time such as 00:00:01,000 --> 00:00:02,500.');
  }
  return captions.sort((a, b) => a.startMs - b.startMs);
}
