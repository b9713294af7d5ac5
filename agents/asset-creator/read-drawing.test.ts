import { expect, it } from 'vitest';
import { readDrawing } from './read-drawing.ts';

const svg = (inside: string) => `<svg viewBox="0 0 9 9"><rect id="a" fill="url('#g')"/><use href="#a"/>${inside}</svg>`;

it.each([
  ['<text>Hi</text>', '<text>'],
  ['<use href="other.svg#a"/>', 'no link'],
  ['<g onclick="x()"/>', 'event handler'],
  ['<path fill="var(--sw-blue)"/>', '--sw-blue is no colour'],
  ['<g>', 'not well-formed'],
])('faults a drawing with %s', (inside, fault) => {
  expect(readDrawing(svg('')).faults).toEqual([]);
  expect(readDrawing(svg(inside)).faults).toEqual([expect.stringContaining(fault)]);
});
