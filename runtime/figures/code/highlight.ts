import type { CodeSpan } from '../../../design/figures/code-layout.ts';
import type { ColorRole } from '../../../formats/style.ts';
import { findGrammar } from './grammars.ts';

const SCOPES: [ColorRole, string[]][] = [
  ['text', ['keyword.operator', 'meta.template.expression', 'meta.function-call.arguments']],
  ['muted', ['comment', 'punctuation.definition.comment']],
  [
    'negative',
    [
      'keyword',
      'storage',
      'keyword.operator.new',
      'keyword.operator.expression',
      'keyword.operator.logical.python',
      'entity.name.tag',
      'markup.deleted',
    ],
  ],
  ['positive', ['string', 'markup.inserted', 'markup.inline.raw']],
  ['warning', ['constant', 'support.constant', 'variable.language', 'keyword.other.unit']],
  [
    'primary',
    [
      'entity.name.function',
      'support.function',
      'meta.function-call.generic',
      'support.type.property-name',
      'entity.name.command',
      'markup.heading',
    ],
  ],
  ['secondary', ['entity.name.type', 'entity.name.class', 'support.type', 'support.class', 'entity.other']],
];

/** The highlighter wants colours, so each role goes through it as a number. */
const standIn = (index: number) => `#00000${index}`;

/** Each version as lines of spans, coloured by role. Without a grammar they are plain, and nothing is loaded. */
export async function highlight(versions: string[], language: string): Promise<CodeSpan[][][]> {
  const grammar = findGrammar(language);
  if (!grammar) return versions.map((code) => code.split('\n').map((text) => [{ text, color: 'text' }]));

  const [{ createHighlighterCore }, { createJavaScriptRegexEngine }] = await Promise.all([
    import('shiki/core'),
    import('shiki/engine/javascript'),
  ]);
  const settings = SCOPES.map(([, scope], index) => ({ scope, settings: { foreground: standIn(index) } }));
  const highlighter = await createHighlighterCore({
    engine: createJavaScriptRegexEngine({ forgiving: true }),
    langs: [grammar.load],
    themes: [{ name: 'roles', fg: standIn(0), bg: '#ffffff', settings }],
    warnings: false,
  });
  const roles = new Map(SCOPES.map(([role], index) => [standIn(index), role]));
  // With a time limit, a busy machine would give other colours.
  const options = { lang: grammar.name, theme: 'roles', tokenizeTimeLimit: 0 };
  return versions.map((code) =>
    highlighter
      .codeToTokensBase(code, options)
      .map((line) => line.map(({ content, color = '' }) => ({ text: content, color: roles.get(color) ?? 'text' }))),
  );
}
