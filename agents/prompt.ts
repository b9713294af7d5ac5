import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** What fills a template. A list becomes one line for each item. Nothing, `false` or an empty list drops a `{{#section}}`. */
export type Fields = Record<string, string | number | boolean | readonly string[] | undefined>;

export interface Prompt {
  /** The same for every call, so that the vendor caches it. */
  system: string;
  fill(template: string, fields: Fields): string;
}

const INCLUDE = /^\{\{include (\S+)\}\}[ \t]*$/gm;
const TEMPLATE = /^<!-- template (\S+) -->\n([\s\S]*?)^<!-- \/template -->$/gm;
const FRONT_MATTER = /^---\n[\s\S]*?\n---\n/;
/** For agents that can run commands, which ours cannot. */
const TOOLS = /<!-- tools -->[\s\S]*?<!-- \/tools -->\n?/g;
/** A model can't open another file, so only the link's text is kept. */
const LOCAL_LINK = /\[([^\]\n]+)\]\((?:[\w./-]+\.\w+(?:#[\w-]+)?|#[\w-]+)\)/g;
const SECTION = /\{\{([#^])(\w+)\}\}\n?([\s\S]*?)\{\{\/\2\}\}\n?/g;

/** A file of the package, whether this code runs from the source or from `dist/`. */
function readPackaged(path: string): string {
  const root = existsSync(new URL('../package.json', import.meta.url)) ? '..' : '../..';
  return readFileSync(fileURLToPath(new URL(`${root}/${path}`, import.meta.url)), 'utf8');
}

const tidy = (text: string) => text.replace(/\n{3,}/g, '\n\n').trim();

/** The padding that lines up a Markdown table would be paid for as tokens. */
function unpadTables(text: string): string {
  return text.replace(/^\|.*\|$/gm, (row) => row.replace(/ {2,}\|/g, ' |').replace(/-{4,}/g, '---'));
}

function expand(text: string, read: (path: string) => string): string {
  return text.replace(INCLUDE, (_, path: string) =>
    expand(unpadTables(read(path).replace(FRONT_MATTER, '').replace(TOOLS, '').replace(LOCAL_LINK, '$1')), read).trim(),
  );
}

function chooseSections(text: string, fields: Fields): string {
  return text.replace(SECTION, (_, mark: string, name: string, body: string) => {
    const value = fields[name];
    const isGiven = Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false && value !== '';
    return isGiven === (mark === '#') ? chooseSections(body, fields) : '';
  });
}

/**
 * Reads `prompts/<name>.md`. What stands between `<!-- template NAME -->` and `<!-- /template -->` is a message to
 * fill in, and the rest is the system prompt, where a line `{{include PATH}}` stands for that file of the package.
 */
export function loadPrompt(name: string, readFile = readPackaged): Prompt {
  const read = (path: string) => readFile(path).replace(/\r\n/g, '\n');
  const source = read(`prompts/${name}.md`);
  const templates = new Map(Array.from(source.matchAll(TEMPLATE), ([, key, body]) => [key, body]));
  return {
    system: tidy(expand(source.replace(TEMPLATE, ''), read)),
    fill(template, fields) {
      const body = templates.get(template);
      if (body === undefined) throw new Error(`prompts/${name}.md has no template "${template}".`);
      // One pass, so that braces in a user's text stay text.
      return tidy(chooseSections(body, fields)).replace(/\{\{(\w+)\}\}/g, (_, field: string) => {
        const value = fields[field];
        if (value === undefined) throw new Error(`The template "${template}" of prompts/${name}.md needs ${field}.`);
        return Array.isArray(value) ? value.join('\n') : String(value);
      });
    },
  };
}
