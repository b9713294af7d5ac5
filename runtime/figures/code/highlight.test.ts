import { expect, test } from 'vitest';
import { findGrammar, LANGUAGES } from './grammars.ts';
import { highlight } from './highlight.ts';

test('tokens get colour roles, by a language name or its alias', async () => {
  const [[line = []] = []] = await highlight(['return "yes"  # done'], 'PY');
  const colorOf = (text: string) => line.find((span) => span.text.includes(text))?.color;
  expect(['return', 'yes', 'done'].map(colorOf)).toEqual(['negative', 'positive', 'muted']);
});

test('every grammar loads under the name that it is listed by', async () => {
  for (const language of LANGUAGES) {
    const load = findGrammar(language)?.load as () => Promise<{ default: { name: string }[] }>;
    expect((await load()).default.map(({ name }) => name)).toContain(language);
  }
});

test('an unknown language is plain', async () => {
  expect(await highlight(['a\nb'], 'constructor')).toEqual([
    [[{ text: 'a', color: 'text' }], [{ text: 'b', color: 'text' }]],
  ]);
});
