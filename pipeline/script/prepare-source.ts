import { InputError } from '../../formats/errors.ts';
import { protect, RESERVED } from './marked-text.ts';
import { INLINE_MATH, type Omit } from './read-inline.ts';

const MAX_LENGTH = 200_000;
const MAX_MARKS_IN_PARAGRAPH = 2000;

/** Evens out what differs between editors, and takes off a fence that a chat model put round the whole script. */
export function normalizeSource(text: string, file: string): string {
  if (text.length > MAX_LENGTH) {
    const message = `${file} has ${text.length} characters, and a script can have ${MAX_LENGTH}. Split it into several videos.`;
    throw new InputError('script-too-long', message, { file });
  }
  const source = text
    .normalize('NFC')
    .replace(/\r\n?|[\v\f\u0085\u2028\u2029]/g, '\n')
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
  let marks = 0;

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

  const lines = source.split('\n').map((original, index) => {
    const line = index + 1;
    const run = comment ? undefined : /^[\s>]*(?:[-*] )?(`{3,}(?!.*`)|~{3,})/.exec(original.slice(0, 200))?.[1];
    if (fence || run) {
      fence = fence ? (run?.startsWith(fence) ? undefined : fence) : run;
      return original;
    }
    const text = dropComments(original, line);
    // The Markdown parser takes quadratic time on such input, and recurses on nesting.
    marks = /^\s*($|\||[-*] )/.test(text) ? 0 : marks;
    marks += text.match(/[*_[\]`<~]/g)?.length ?? 0;
    if (marks > MAX_MARKS_IN_PARAGRAPH || /^(?:\s{0,8}(?:>|(?:[-*+]|\d{1,9}[.)])\s(?![-*\s]*$))){24}/.test(text)) {
      const message = `${file}, line ${line}: there is too much markup here to read as a script. Put code or data between lines of three backticks.`;
      throw new InputError('bad-script', message, { file, line });
    }
    if (/^\s*\/\/ /.test(text) && !/^( {4}|\t)/.test(text)) {
      omit(line, text, 'comment');
      return '';
    }
    return text
      .replace(/^(\s*)[•◦▪‣●]\s*/, '$1- ')
      .replace(/^\s*(?:\\\[|\\\])\s*$/, '$$$$')
      .replace(/^\s*\\\[(.*[=\\^_].*)\\\]\s*$/, (_, tex: string) => `$$${tex}$$`)
      .split(/(`[^`]*`)/)
      .map((part, at) => (at % 2 ? part : part.replace(/\\\((.{1,200}?)\\\)/g, asMath).replace(INLINE_MATH, asMath)))
      .join('');
  });
  if (comment) {
    const { line } = comment;
    const message = `${file}, line ${line}: this comment is never closed. End it with -->, or put <!-- in backticks to have it spoken.`;
    throw new InputError('bad-script', message, { file, line });
  }
  return lines.join('\n');
}

function asMath(_: string, tex: string): string {
  return `$$${protect(tex.trim())}$$`;
}
