import { describe, expect, it } from 'vitest';
import { designSchema } from './design/design.ts';
import { InputError } from './errors.ts';
import { nearestName } from './nearest-name.ts';
import { formatStored, parseStored } from './parse-stored.ts';

const text = { type: 'text', id: 'title', text: 'Hello' };

function refusal(source: string): InputError {
  try {
    parseStored(designSchema, source, 'scene.json');
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The file was accepted.');
}

const problemsOf = (...elements: unknown[]) => refusal(formatStored({ elements })).message;

describe('parseStored', () => {
  it('reads a file with a BOM and no version', () => {
    const design = parseStored(designSchema, `\uFEFF${JSON.stringify({ elements: [text] })}`, 'scene.json');
    expect(design).toMatchObject({ formatVersion: 1, elements: [text] });
  });

  it.each([
    ['{\n"a": 1\n"b": 2}', 3, 'comma is missing'],
    ['{\n"a": 1,\n}', 3, 'no comma after the last field'],
    ["{\n'a': 1}", 2, 'double quotes'],
    ['{\n// note\n"a": 1}', 2, 'no comments'],
    ['{\n"tex": "\\sum"}', 2, 'backslash'],
    ['{\n<<<<<<< HEAD\n"a": 1}', 2, 'merge conflict'],
  ])('places the syntax error in %j', (source, line, cause) => {
    expect(refusal(source).place.line).toBe(line);
    expect(refusal(source).message).toContain(cause);
  });

  it('refuses a newer version without judging its fields', () => {
    expect(refusal('{"formatVersion": 2, "novel": true}').code).toBe('newer-format');
  });

  it('lists every problem with its line, path and nearest name', () => {
    const message = problemsOf({ ...text, colour: 'text' }, { ...text, align: 'centre', x: '4' }, { type: 'txet' });
    expect(message).toContain('has 4 problems');
    expect(message).toMatch(
      /line 7, elements\[0\]\.colour: unknown field\. Did you mean "color"\? Allowed here: type,/,
    );
    expect(message).toContain('align: got "centre"; expected one of "left", "center", "right". Did you mean "center"?');
    expect(message).toContain('elements[1].x: got "4"; expected a number.');
    expect(message).toMatch(/elements\[2\]\.type: got "txet"; expected one of "text", .*Did you mean "text"\?/);
  });

  it('mends the slips that models make', () => {
    const enter = { at: 0, ease: 'easeInOut', effect: 'fade-in' };
    const message = problemsOf(
      { ...text, enter, actions: [{ type: 'move', at: 0, to: 'a' }] },
      { type: 'path', id: 'p', path: { kind: 'circle' } },
      { type: 'group', id: 'g', children: [text] },
    );
    expect(message).toMatch(/got "easeInOut".*Did you mean "ease-in-out"\?/);
    expect(message).toMatch(/got "fade-in".*Did you mean "fade"\?/);
    expect(message).toMatch(/got "circle".*Did you mean "circular"\?/);
    expect(message).toMatch(/actions\[0\]\.do: missing.*Rename "type" to "do"\./);
    expect(message).toMatch(/children\[0\]: got \{.*expected an id\./);
  });

  it('explains unions by their forms, or by the form that was meant', () => {
    expect(problemsOf({ ...text, enter: { at: true } })).toMatch(
      /expected text, or a number, or an object with.* word/,
    );
    expect(problemsOf({ ...text, enter: {} })).toContain('enter.at: missing; expected text, or a number');
    expect(problemsOf({ ...text, enter: { at: { word: 'a', nth: 'b' } } })).toContain('enter.at.nth: got "b"');
    expect(problemsOf({ ...text, color: 'primry' })).toMatch(/got "primry".*Did you mean "primary"\?/);
  });
});

it('suggests a name only when it is close', () => {
  expect(nearestName('scirpt.md', ['notes.md', 'script.md'])).toBe('script.md');
  expect(nearestName('duration', ['durationMs', 'ease'])).toBe('durationMs');
  expect(nearestName('z', ['x', 'y'])).toBeUndefined();
  expect(nearestName('banana', ['text', 'shape'])).toBeUndefined();
});
