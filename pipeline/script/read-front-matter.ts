import { isMap, isNode, isScalar, parseDocument } from 'yaml';
import { InputError } from '../../formats/errors.ts';
import type { Omission, Script } from '../../formats/script.ts';
import { readLanguage } from './detect-language.ts';

export interface FrontMatter {
  title?: string;
  language?: string;
  settings: Script['settings'];
  omitted: Omission[];
  /** The text, with empty lines in place of the front matter so that line numbers hold. */
  body: string;
}

/** Takes the YAML block off the top of a script. */
export function readFrontMatter(text: string, file: string): FrontMatter {
  const result: FrontMatter = { settings: {}, omitted: [], body: text };
  const lines = text.split('\n');
  const open = lines.findIndex((line) => line.trim());
  const close = lines.findIndex((line, index) => index > open && /^(---|\.\.\.)$/.test(line.trimEnd()));
  if (lines[open]?.trim() !== '---' || close < 0) return result;
  const inside = lines.slice(open + 1, close);
  const first = inside.find((line) => line.trim() && !line.startsWith('#')) ?? '';
  // A script may also open with a rule, and have another under its first shot.
  if (!/^\s*["']?[\w-]+["']?\s?:/.test(first) || /^(narrator|vo|visual|scene)\b/i.test(first)) return result;

  // "title: Caches: a primer" is not YAML, and "title: Tip #3" has no comment, but there is no doubt what they mean.
  const source = inside.map((line) => line.replace(/^(title: +)([^"'|>\s].*)/i, quoteValue)).join('\n');
  const lineAt = (offset: number) => open + 1 + source.slice(0, offset).split('\n').length;
  const document = parseDocument(source, { schema: 'failsafe', prettyErrors: false });
  const fail = (problem: string, line: number) =>
    new InputError('bad-front-matter', `${file}, line ${line}: ${problem}`, { file, line });
  const [error] = document.errors;
  if (error || !isMap(document.contents)) {
    throw fail(
      `the front matter is not valid YAML${error ? ` (${error.message})` : ''}. Write one "key: value" a line, with quotation marks round a value that has punctuation.`,
      lineAt(error?.pos[0] ?? 0),
    );
  }
  for (const { key, value } of document.contents.items) {
    const name = String(key).toLowerCase();
    const line = lineAt((isNode(key) && key.range?.[0]) || 0);
    if (!/^(title|style|voice|aspect|lang|language)$/.test(name)) {
      result.omitted.push({ line, text: lines[line - 1]?.trim() ?? name, reason: 'unknown front-matter key' });
      continue;
    }
    if (value && !isScalar(value)) throw fail(`"${name}" takes a single value, such as "${name}: text".`, line);
    const given = String(value?.value ?? '').trim();
    if (!given) continue;
    if (name === 'title') result.title = given.replace(/\s+/g, ' ');
    else if (name === 'style' || name === 'voice' || name === 'aspect') result.settings[name] = given;
    else {
      result.language = readLanguage(given);
      if (!result.language) throw fail(`"${given}" is not a language. Give a tag such as en, fr or pt-BR.`, line);
    }
  }
  return { ...result, body: '\n'.repeat(close + 1) + lines.slice(close + 1).join('\n') };
}

function quoteValue(line: string, key: string, value: string): string {
  return /: |^[[*@`]|(^| )#\S/.test(value) ? key + JSON.stringify(value.trim()) : line;
}
