import type { OptionDefinition } from './option.ts';
import { switchOption, textOption, timeOption } from './option-kinds.ts';
import { renderOptions } from './options.ts';

const include: OptionDefinition<string[]> = {
  flag: '--include <path>',
  description: "also publish this file or folder of the project, for a Player's props to name; may be repeated",
  expected: 'a list of paths in the project, such as ["assets/avatars"]',
  expectedText: 'a path in the project',
  repeats: true,
  fromText: (text) => [text],
  accepts: (value): value is string[] =>
    Array.isArray(value) && value.every((path) => typeof path === 'string' && path.trim() !== ''),
};

const { durationMs, size, fps, props, allowHosts, captions } = renderOptions;

export const publishOptions = {
  out: textOption('--out <folder>', 'the folder to write (default: <name>-site)', 'a folder'),
  title: textOption('--title <text>', "the page's title (default: the project's, or the scene's name)", 'some text'),
  posterMs: timeOption('--poster <seconds>', 'the moment to show before playing (default: in the first scene)', 0),
  download: switchOption('--download', 'add a button that exports the video in the browser'),
  include,
  durationMs,
  size,
  fps,
  props,
  captions,
  allowHosts,
};
