import type { LanguageInput } from 'shiki/core';

/** Each import is written out, so that the bundler gives every grammar a file that loads only when it is used. */
const GRAMMARS: Record<string, { aliases: string[]; load: LanguageInput }> = {
  c: { aliases: ['h'], load: () => import('shiki/langs/c.mjs') },
  cpp: { aliases: ['c++', 'cc', 'hpp', 'cxx'], load: () => import('shiki/langs/cpp.mjs') },
  csharp: { aliases: ['c#', 'cs'], load: () => import('shiki/langs/csharp.mjs') },
  css: { aliases: [], load: () => import('shiki/langs/css.mjs') },
  dart: { aliases: [], load: () => import('shiki/langs/dart.mjs') },
  diff: { aliases: ['patch'], load: () => import('shiki/langs/diff.mjs') },
  docker: { aliases: ['dockerfile'], load: () => import('shiki/langs/docker.mjs') },
  elixir: { aliases: ['ex', 'exs'], load: () => import('shiki/langs/elixir.mjs') },
  go: { aliases: ['golang'], load: () => import('shiki/langs/go.mjs') },
  graphql: { aliases: ['gql'], load: () => import('shiki/langs/graphql.mjs') },
  haskell: { aliases: ['hs'], load: () => import('shiki/langs/haskell.mjs') },
  html: { aliases: ['htm'], load: () => import('shiki/langs/html.mjs') },
  http: { aliases: [], load: () => import('shiki/langs/http.mjs') },
  ini: { aliases: ['properties', 'cfg'], load: () => import('shiki/langs/ini.mjs') },
  java: { aliases: [], load: () => import('shiki/langs/java.mjs') },
  javascript: { aliases: ['js', 'mjs', 'cjs', 'node'], load: () => import('shiki/langs/javascript.mjs') },
  json: { aliases: ['jsonc', 'json5', 'jsonl'], load: () => import('shiki/langs/json.mjs') },
  jsx: { aliases: [], load: () => import('shiki/langs/jsx.mjs') },
  julia: { aliases: ['jl'], load: () => import('shiki/langs/julia.mjs') },
  kotlin: { aliases: ['kt', 'kts'], load: () => import('shiki/langs/kotlin.mjs') },
  lua: { aliases: [], load: () => import('shiki/langs/lua.mjs') },
  make: { aliases: ['makefile'], load: () => import('shiki/langs/make.mjs') },
  markdown: { aliases: ['md'], load: () => import('shiki/langs/markdown.mjs') },
  php: { aliases: [], load: () => import('shiki/langs/php.mjs') },
  powershell: { aliases: ['ps1', 'pwsh'], load: () => import('shiki/langs/powershell.mjs') },
  python: { aliases: ['py', 'python3'], load: () => import('shiki/langs/python.mjs') },
  r: { aliases: [], load: () => import('shiki/langs/r.mjs') },
  ruby: { aliases: ['rb'], load: () => import('shiki/langs/ruby.mjs') },
  rust: { aliases: ['rs'], load: () => import('shiki/langs/rust.mjs') },
  scala: { aliases: [], load: () => import('shiki/langs/scala.mjs') },
  shellscript: {
    aliases: ['sh', 'bash', 'shell', 'zsh', 'console', 'terminal'],
    load: () => import('shiki/langs/shellscript.mjs'),
  },
  sql: { aliases: ['mysql', 'postgres', 'postgresql', 'sqlite'], load: () => import('shiki/langs/sql.mjs') },
  swift: { aliases: [], load: () => import('shiki/langs/swift.mjs') },
  toml: { aliases: [], load: () => import('shiki/langs/toml.mjs') },
  tsx: { aliases: [], load: () => import('shiki/langs/tsx.mjs') },
  typescript: { aliases: ['ts', 'mts', 'cts'], load: () => import('shiki/langs/typescript.mjs') },
  xml: { aliases: ['svg'], load: () => import('shiki/langs/xml.mjs') },
  yaml: { aliases: ['yml'], load: () => import('shiki/langs/yaml.mjs') },
};

export const LANGUAGES = Object.keys(GRAMMARS);

export function isPlainText(language: string): boolean {
  return /^(?:|te?xt|plain(?:text)?|none|output|log|pseudo(?:code)?)$/i.test(language.trim());
}

export function findGrammar(language: string): { name: string; load: LanguageInput } | undefined {
  const wanted = language.trim().toLowerCase();
  const found = Object.entries(GRAMMARS).find(([name, { aliases }]) => name === wanted || aliases.includes(wanted));
  return found && { name: found[0], load: found[1].load };
}
