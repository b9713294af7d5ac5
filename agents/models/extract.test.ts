import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { extractCode, extractJson, extractSvg, stripThinking } from './extract.ts';
import { ReplyFormatError } from './model-errors.ts';

const runs = { seed: 4, numRuns: 500 };
const before = fc.constantFrom(
  '',
  'Here it is [1], for {scene}:\n',
  '<think>maybe {"a": 1}\n```\n</think>\n',
  'hm {"b":\n</think>\n',
);
const after = fc.constantFrom('', '\nI hope that helps {you}.', '\n\nNote the "quote.');
const fences = (language: string) =>
  fc.constantFrom(['', ''], [`\`\`\`${language}\n`, '\n```'], ['```\r\n', '\r\n```'], ['~~~~\n', '\n~~~~']);

describe('extractJson', () => {
  it('finds any object in any wrapping', () => {
    const tricky = fc.constantFrom('```', '</think>', '<think>', '}', '// no', '"', '\\');
    const value = fc.record({ title: fc.oneof(tricky, fc.string()), data: fc.jsonValue() });
    fc.assert(
      fc.property(value, before, fences('json'), after, fc.nat(2), (data, lead, [open, close], tail, indent) => {
        const text = JSON.stringify(data, null, indent);
        expect(extractJson(lead + open + text + close + tail)).toEqual(JSON.parse(text));
      }),
      runs,
    );
  });

  it('forgives comments and trailing commas', () => {
    expect(extractJson('{\n // a "}\n "a": [1, 2,],\n}')).toEqual({ a: [1, 2] });
  });

  it.each(['{"scenes": [{"a": 1}, {"b": ', '{"a": {"b": 1} "c": 2}', '{\'a\': {"b": 1}}', '{a: {"b": 1}}'])(
    'never takes a part of the broken %s for the whole',
    (text) => expect(() => extractJson(text)).toThrow(/not valid at line 1/),
  );
});

describe('extractCode', () => {
  const code = "import React from 'react';\nconst tip = `a\n`;\nexport default () => <b>{tip}</b>;";

  it('finds the module in any fence, and prefers it to a longer quotation', () => {
    fc.assert(
      fc.property(
        before,
        fences('tsx').filter(([open]) => open !== ''),
        after,
        (lead, [open, close], tail) => {
          expect(extractCode(lead + open + code + close + tail)).toBe(`${code}\n`);
        },
      ),
      runs,
    );
    expect(extractCode(`\`\`\`ts\n${'old();\n'.repeat(40)}\`\`\`\n\`\`\`tsx\n${code}`)).toBe(`${code}\n`);
  });

  it('takes a bare file whole, with any fence inside it', () => {
    const bare = `${code}\n/*\n\`\`\`ts\nexample();\n\`\`\`\n*/\n`;
    expect(extractCode(bare)).toBe(bare);
  });
});

it('extractSvg takes the outer element, and not a mention of the tag', () => {
  const svg = '<svg viewBox="0 0 1 1"><svg x="1"><g/></svg><svg/></svg>';
  expect(extractSvg(`This <svg> is a bee:\n${svg}\nDone.`)).toBe(svg);
  expect(() => extractSvg('<svg><g>')).toThrow(ReplyFormatError);
});

it('stripThinking keeps a tag that the answer quotes, and drops a thought that never ends', () => {
  expect(stripThinking('<think>a</think>\nModels write <think>b</think>.')).toBe('Models write <think>b</think>.');
  expect(stripThinking('<thinking>on and on')).toBe('');
});

it('gives a result or a named error for any text', () => {
  const piece = fc.constantFrom(
    '{',
    '}',
    '[',
    ']',
    '"',
    '\\',
    '\n',
    '```',
    'json',
    ':',
    ',',
    '1',
    '<svg>',
    '</svg>',
    '<think>',
    '</think>',
    '/*',
    '//',
  );
  const noise = fc
    .array(fc.oneof(piece, fc.string({ unit: 'binary', maxLength: 3 })), { size: 'medium' })
    .map((parts) => parts.join(''));
  const examples: [string][] = [
    ['['.repeat(50_000)],
    ['{"a":'.repeat(20_000)],
    ['<svg>'.repeat(20_000)],
    ['a\n'.repeat(200_000)],
  ];
  fc.assert(
    fc.property(noise, (text) => {
      for (const extract of [extractJson, extractCode, extractSvg]) {
        let result: unknown;
        try {
          result = extract(text);
        } catch (error) {
          if (error instanceof ReplyFormatError) continue;
          throw error;
        }
        expect(result).toBeTruthy();
      }
    }),
    { ...runs, examples },
  );
});
