import { InputError } from '../../formats/errors.ts';
import { formatCount, LIMITS } from '../../formats/limits.ts';
import { protect, RESERVED } from './marked-text.ts';
import { MarkupMeter } from './markup-meter.ts';
import { INLINE_MATH, type Omit } from './read-inline.ts';

const LINE_END = /\r\n?|[\n\v\f\u0085\u2028\u2029]/g;

/** Evens out what differs between editors, and takes off a fence that a chat model put round the whole script. */
export function normalizeSource(text: string, file: string): string {
  if (text.length > LIMITS.scriptCharacters || text.split(LINE_END).length > LIMITS.scriptLines) {
    const message = `${file} is too long: a script can have ${formatCount(LIMITS.scriptCharacters)} characters and ${formatCount(LIMITS.scriptLines)} lines. Split it into several videos.`;
    throw new InputError('script-too-long', message, { file });
  }
  const source = text
    .normalize('NFC')
    .replace(/(?![\n\r\t])\p{Cc}\[[\d;]{0,20}m/gu, '')
    .replace(LINE_END, '\n')
    .replace(/[\u00a0\u2000-\u200a\u202f]/g, ' ')
    .replace(/(?![\n\t])\p{Cc}|[\ufeff\u200b\u2060\u00ad]/gu, '')
    .replace(RESERVED, '')
    .trimEnd();
  const [, before, , inside] = /^(\n*)(`{3,6})(?:markdown|md)\n(.*)\n\2$/s.exec(source) ?? [];
  return inside === undefined ? source : `${before}\n${inside}`;
}

/** Rewrites what Markdown would misread. Code is left alone, and every line keeps its number. */
export function prepareSource(source: string, file: string, omit: Omit): string {
  let fence: string | undefined;
  let comment: { line: number; text: string } | undefined;
  let fenceLine = 0;
  const meter = new MarkupMeter();
  const fail = (line: number, problem: string) =>
    new InputError('bad-script', `${file}, line ${line}: ${problem}`, { file, line });

  function dropComments(text: string, line: number): string {
    let kept = '';
    for (const part of text.split(/(`[^`]*`|<!--|-->)/)) {
      if (comment && part === '-->') {
        omit(comment.line, comment.text, 'comment');
        comment = undefined;
      } else if (comment) comment.text += ` ${part}`;
      else if (part === '<!--') comment = { line, text: '' };
      else kept += part;
    }
    return kept;
  }

  const originals = source.split('\n');
  /** Takes the lines below `index` up to the one that closes a block, and leaves them empty. */
  function takeUntil(index: number, closing: RegExp): string | undefined {
    const below = originals.slice(index + 1, index + 60);
    const count = below.findIndex((text) => closing.test(text)) + 1;
    originals.fill('', index + 1, index + 1 + count);
    return count > 0
      ? below
          .slice(0, count)
          .map((text) => text.replace(/^> /, ''))
          .join(' ')
      : undefined;
  }

  const lines = originals.map((original, index) => {
    const line = index + 1;
    if (!fence && !comment && /^\s*~{6,}\s*$/.test(original)) return '***';
    const run = comment ? undefined : /^[\s>]*(?:[-*] )?(`{3,}(?!.*`)|~{3,})/.exec(original.slice(0, 200))?.[1];
    if (fence || run) {
      if (!fence) fenceLine = line;
      fence = fence ? (run?.startsWith(fence) ? undefined : fence) : run;
      return original;
    }
    let text = dropComments(original, line);
    if (/^<style[\s>]/.test(text)) {
      const rest = text.includes('</style>') ? '' : takeUntil(index, /<\/style>/);
      if (rest !== undefined) {
        omit(line, text + rest, 'markup');
        return '';
      }
    }
    // The number of a subtitle.
    if (/^(\d+|WEBVTT)$/.test(text) && (text === 'WEBVTT' || /^[\d:,.]+ --> \d/.test(originals[index + 1] ?? ''))) {
      omit(line, text, 'time code');
      return '';
    }
    // Display math goes on one line, since Markdown would read on to the file's end if "$$" did not close it alone.
    const [, indent = '', opening, tex = ''] = /^([\s>]{0,12})(\$\$(?!.*\$\$)|\\\[$)(.*)/.exec(text.trimEnd()) ?? [];
    if (opening) {
      const rest = takeUntil(index, opening === '$$' ? /\$\$[.,]?\s*$/ : /\\\]\s*$/)?.trim();
      if (rest === undefined) return text.replace('$$', '\\$\\$');
      text = `${indent}$$${protect(`${tex} ${rest.replace(/(\$\$[.,]?|\\\])$/, '')}`.trim())}$$`;
    }
    const excess = meter.add(text);
    if (excess) throw fail(line, excess);
    if (/^\s*\/\/ /.test(text) && !/^( {4}|\t)/.test(text)) {
      omit(line, text, 'comment');
      return '';
    }
    return text
      .replace(/^(\s*)[•◦▪‣●]\s*/, '$1- ')
      .replace(/^\s*\\\[(.*)\\\]\s*$/, (whole, tex: string) => (/[=\\^_]/.test(tex) ? `$$${tex}$$` : whole))
      .split(/(`[^`]*`)/)
      .map((part, at) => (at % 2 ? part : part.replace(/\\\((.{1,200}?)\\\)/g, asMath).replace(INLINE_MATH, asMath)))
      .join('');
  });
  if (comment) {
    const { line } = comment;
    throw fail(line, 'this comment is never closed. End it with -->, or put <!-- in backticks to have it spoken.');
  }
  if (fence) throw fail(fenceLine, `this code block is never closed. End it with a line of ${fence}.`);
  return lines.join('\n');
}

function asMath(_: string, tex: string): string {
  return `$$${protect(tex.trim())}$$`;
}
