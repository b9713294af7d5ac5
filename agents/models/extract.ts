import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { formatCount, LIMITS } from '../../formats/limits.ts';
import { whyTooMuch } from '../../formats/measure-json.ts';
import { ReplyFormatError } from './model-errors.ts';

const OPENING_THOUGHT = /^\s*<(think|thinking|reasoning|thought)>[\s\S]*?(?:<\/\1>|$)/i;

/** Some chat templates put the opening tag in the prompt. */
function stripUnopenedThought(reply: string): string {
  const close = /^<\/think>[ \t]*$/m.exec(reply);
  return close && !reply.slice(0, close.index).includes('<think>') ? reply.slice(close.index + close[0].length) : reply;
}

/** Only thoughts that come before the answer are removed, since an answer may quote such a tag. */
export function stripThinking(reply: string): string {
  let text = OPENING_THOUGHT.test(reply) || /^\s*(```|[{[<])/.test(reply) ? reply : stripUnopenedThought(reply);
  while (OPENING_THOUGHT.test(text)) text = text.replace(OPENING_THOUGHT, '');
  return text.trim();
}

function answerIn(reply: string): string {
  const text = stripThinking(reply);
  if (text.length <= LIMITS.replyCharacters) return text;
  throw new ReplyFormatError(
    `The reply is over ${formatCount(LIMITS.replyCharacters)} characters, which is the limit. Send less.`,
  );
}

interface Block {
  language: string;
  body: string;
}

/** A fence that is never closed runs to the end. */
function fencedBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  let open: { fence: string; language: string; lines: string[] } | undefined;
  for (const line of text.split(/\r?\n/)) {
    const [, fence, info = ''] = /^\s*(`{3,}|~{3,})([^`]*)$/.exec(line) ?? [];
    if (!open) {
      if (fence) open = { fence, language: (/\w+/.exec(info)?.[0] ?? '').toLowerCase(), lines: [] };
    } else if (fence?.startsWith(open.fence) && !info.trim()) {
      blocks.push({ language: open.language, body: open.lines.join('\n') });
      open = undefined;
    } else open.lines.push(line);
  }
  return open ? [...blocks, { language: open.language, body: open.lines.join('\n') }] : blocks;
}

/** Of several candidates the longest is the answer, and the others are quotations. The later one wins a tie. */
function longest(texts: string[]): string | undefined {
  return texts.reduce<string | undefined>(
    (best, text) => (text.length >= (best?.length ?? 0) ? text : best),
    undefined,
  );
}

/** Where the value that opens at `start` closes, or the end of the text. */
function endOfValue(text: string, start: number): number {
  const token = /"(?:[^"\\\n]|\\.)*"?|\/\/.*|[{}[\]]/g;
  token.lastIndex = start;
  let depth = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === '{' || match[0] === '[') depth++;
    else if ((match[0] === '}' || match[0] === ']') && --depth === 0) return token.lastIndex;
  }
  return text.length;
}

function outermostValues(text: string): string[] {
  const values: string[] = [];
  const opening = /\{\s*(?:["'}/]|\w+\s*:|$)|\[\s*[{["\]\d-]/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    opening.lastIndex = endOfValue(text, match.index);
    values.push(text.slice(match.index, opening.lastIndex));
  }
  return values;
}

function parseLoosely(source: string, errors: ParseError[]): unknown {
  try {
    return parse(source, errors, { allowTrailingComma: true });
  } catch (error) {
    // The parser recurses, and a model that is stuck in a loop can open brackets until the stack is full.
    throw error instanceof RangeError ? new ReplyFormatError('The JSON is nested too deeply to be read.') : error;
  }
}

/** Comments and trailing commas are forgiven. */
function parseJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch {
    const errors: ParseError[] = [];
    const value = parseLoosely(source, errors);
    if (!errors[0]) return value;
    const { offset, error } = errors[0];
    const line = source.slice(0, offset).split('\n').length;
    const near = source.slice(Math.max(0, offset - 40), offset + 40).replace(/\s+/g, ' ');
    throw new ReplyFormatError(`The JSON is not valid at line ${line} (${printParseErrorCode(error)}), near: ${near}`);
  }
}

/** The object or array in a reply. A broken document is an error, and never yields one of its own parts. */
export function extractJson(reply: string): unknown {
  const text = answerIn(reply);
  const fenced = fencedBlocks(text).filter(({ language }) => /^(json[c5]?)?$/.test(language));
  const source = longest(fenced.flatMap(({ body }) => outermostValues(body))) ?? longest(outermostValues(text));
  if (source === undefined) throw new ReplyFormatError('The reply holds no JSON. Send one JSON document.');
  const data = parseJson(source);
  const excess = whyTooMuch(data);
  if (excess) throw new ReplyFormatError(`The JSON ${excess}`);
  return data;
}

const CODE_START = /^(import\s|export\s|\/\/|\/\*|['"]use |(const|function|interface|type)\s+\w)/;

/** The TypeScript module in a reply: a fenced block, or the whole reply if that is code. Ends with a newline. */
export function extractCode(reply: string): string {
  const text = answerIn(reply);
  if (CODE_START.test(text)) return `${text}\n`;
  const blocks = fencedBlocks(text)
    .filter(
      ({ language, body }) => /^([jt]sx?|typescript|javascript|react|typescriptreact)?$/.test(language) && body.trim(),
    )
    .map(({ body }) => body.trim());
  const code = longest(blocks.filter((body) => /^export\s/m.test(body))) ?? longest(blocks);
  if (!code) throw new ReplyFormatError('The reply holds no code. Send the whole file in one ```tsx block.');
  return `${code}\n`;
}

function outermostSvgs(text: string): string[] {
  const svgs: string[] = [];
  const starts: number[] = [];
  for (const tag of text.matchAll(/<svg(?:\s[^<>]*)?>|<\/svg\s*>/g)) {
    if (tag[0].startsWith('</')) {
      const start = starts.pop();
      if (start !== undefined) svgs.push(text.slice(start, tag.index + tag[0].length));
    } else if (!tag[0].endsWith('/>')) starts.push(tag.index);
  }
  return svgs;
}

/** The `<svg>` element in a reply, fenced or not. It is not sanitised. */
export function extractSvg(reply: string): string {
  const text = answerIn(reply);
  const svg = longest(fencedBlocks(text).flatMap(({ body }) => outermostSvgs(body))) ?? longest(outermostSvgs(text));
  if (!svg) throw new ReplyFormatError('The reply holds no complete <svg> element. Send one, in a ```svg block.');
  return svg;
}
