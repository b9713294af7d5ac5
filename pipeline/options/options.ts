import { findSyntaxFault } from '../../formats/json-syntax.ts';
import { isSide, LIMITS, SIDE_RANGE } from '../../formats/limits.ts';
import { whyTooMuch } from '../../formats/measure-json.ts';
import type { Size } from '../../formats/video.ts';
import { modelOptions, writerOptions } from './agent-options.ts';
import type { OptionDefinition } from './option.ts';
import { choiceOption, switchOption, textOption, timeOption } from './option-kinds.ts';

const STAGES = ['script', 'direction', 'assets', 'voice', 'design', 'scenes', 'video'] as const;
export type Stage = (typeof STAGES)[number];

export const ASPECT_SIZES = {
  '16:9': { width: 1920, height: 1080 },
  '9:16': { width: 1080, height: 1920 },
  '1:1': { width: 1080, height: 1080 },
} as const satisfies Record<string, Size>;

export const DEFAULT_SIZE: Size = ASPECT_SIZES['16:9'];
export const DEFAULT_FPS = 24;
export const DEFAULT_SCENE_MS = 10_000;

const SIDES = `each side ${SIDE_RANGE} and even, since H.264 cannot store an odd size`;

const size: OptionDefinition<Size> = {
  flag: '--size <WxH>',
  description: `size in pixels (default: ${DEFAULT_SIZE.width}x${DEFAULT_SIZE.height}, or the project's)`,
  expected: `{ width, height } with ${SIDES}`,
  expectedText: `WIDTHxHEIGHT, such as 1280x720, with ${SIDES}`,
  fromText(text) {
    const match = /^(\d+)\s*[x×]\s*(\d+)$/i.exec(text.trim());
    return match && { width: Number(match[1]), height: Number(match[2]) };
  },
  accepts: (value): value is Size =>
    value instanceof Object && isSide(Reflect.get(value, 'width')) && isSide(Reflect.get(value, 'height')),
};

const fps: OptionDefinition<number> = {
  flag: '--fps <number>',
  description: `frames per second (default: ${DEFAULT_FPS}, or the project's)`,
  expected: `a number from 1 to ${LIMITS.fps}`,
  fromText: Number,
  accepts: (value): value is number => typeof value === 'number' && value >= 1 && value <= LIMITS.fps,
};

function explainProps(given: unknown): string | undefined {
  let value = given;
  if (typeof given === 'string') {
    if (/\.json$/i.test(given)) return `It takes the JSON itself, not a file. In a shell: --props "$(cat ${given})"`;
    if (/^'?\{[^"'“”]+\}'?$/.test(given))
      return 'It has no quotes. If you typed them, the shell took them: write each as \\".';
    try {
      value = JSON.parse(given);
    } catch {
      const { offset, fault } = findSyntaxFault(given);
      return `At character ${offset + 1}: ${fault}.`;
    }
  }
  const excess = whyTooMuch(value);
  return excess && `It ${excess}`;
}

const props: OptionDefinition<Record<string, unknown>> = {
  flag: '--props <json>',
  description: 'a JSON object that every scene gets as props',
  expected: 'a JSON object, such as {"name": "Ada"}',
  fromText(text) {
    try {
      return JSON.parse(text);
    } catch {
      return undefined;
    }
  },
  explain: explainProps,
  accepts: (value): value is Record<string, unknown> =>
    typeof value === 'object' && value !== null && !Array.isArray(value) && !whyTooMuch(value),
};

const HOST = /^(\*\.)?[a-z\d-]+(\.[a-z\d-]+)*(:\d+)?$/i;

const allowHosts: OptionDefinition<string[]> = {
  flag: '--allow-host <host>',
  description: 'let scenes load from this host; may be repeated',
  expected: 'a list of host names, such as ["images.example.com"]',
  expectedText: 'a host name, such as images.example.com, with no scheme or path',
  repeats: true,
  fromText: (text) => [text],
  accepts: (value): value is string[] =>
    Array.isArray(value) && value.every((host) => typeof host === 'string' && HOST.test(host)),
};

const capture = choiceOption('--capture <method>', 'how frames are taken', ['auto', 'screenshot']);
const cache = switchOption('--no-cache', 'record everything again, without reading or writing the cache');
const captions: OptionDefinition<boolean> = {
  ...switchOption('--captions', "burn captions into the picture (default: the project's, at first on for 9:16)"),
  opposite: { flag: '--no-captions', description: 'leave captions out of the picture' },
};
const transparent = switchOption('--transparent', "leave out the style's background, and keep alpha");
const FORMATS = '.mp4, .webm, .mov (ProRes), .gif or .png (one file a frame)';
const output = (description: string) => textOption('-o, --output <file>', description, 'a file name');

const playback = {
  durationMs: timeOption(
    '--duration <seconds>',
    `length of a lone scene (default: its own, or ${DEFAULT_SCENE_MS / 1000})`,
    1,
  ),
  size,
  fps,
  props,
  allowHosts,
};

export const makeOptions = {
  project: textOption('--project <folder>', 'the project folder (default: outputs/<name>)', 'a folder'),
  output: output(`also write the video to this ${FORMATS}`),
  transparent,
  ...modelOptions,
  ...writerOptions,
  style: textOption('--style <name|file>', 'a built-in style, or a JSON file', 'a style name or a JSON file'),
  aspect: choiceOption('--aspect <ratio>', 'shape of the frame', ['16:9', '9:16', '1:1']),
  size,
  fps,
  voice: textOption(
    '--voice <name>',
    'rms, slt, awb, espeak[:LANG], elevenlabs[:VOICE], openai[:VOICE], or none for no speech',
    'a voice name, or none',
  ),
  voiceover: textOption(
    '--voiceover <file>',
    'your own recording of the whole script, or none',
    'a sound file, or none',
  ),
  music: textOption('--music <file>', 'music to play under the speech, or none', 'a sound file, or none'),
  captions,
  until: choiceOption('--until <stage>', 'stop after this stage', STAGES),
  force: switchOption('--force', 'replace files that you edited with generated ones'),
  capture,
  cache,
  allowHosts,
};

export const renderOptions = {
  output: output(`the file to write: ${FORMATS} (default: the project's video.mp4, or the scene's name)`),
  transparent,
  fromMs: timeOption('--from <seconds>', 'start at this time', 0),
  toMs: timeOption('--to <seconds>', 'stop at this time', 1),
  ...playback,
  captions,
  capture,
  cache,
};

export const stillOptions = {
  output: output("the .png file to write (default: the input's name, in the current folder)"),
  atMs: timeOption('--at <seconds>', 'the moment to show (default: the middle)', 0),
  transparent,
  sheet: switchOption('--sheet', 'a contact sheet of the whole video'),
  ...playback,
  captions,
  capture,
};

const scene: OptionDefinition<number[]> = {
  flag: '--scene <number>',
  description: 'check only this scene, counted from 0; may be repeated',
  expected: 'a list of scene numbers, such as [0, 2]',
  expectedText: 'a scene number, counted from 0',
  repeats: true,
  fromText: (text) => [/^\d+$/.test(text.trim()) ? Number(text) : undefined],
  accepts: (value): value is number[] =>
    Array.isArray(value) && value.length > 0 && value.every((index) => Number.isInteger(index) && index >= 0),
};

export const checkCommandOptions = {
  output: output("the .png file for the marked still (default: the project's check.png, or a temporary file)"),
  scenes: scene,
  durationMs: playback.durationMs,
  size,
  fps,
  props,
  allowHosts,
  capture,
  cache: switchOption('--no-cache', 'check every scene again, without reading or writing the cache'),
};

export const skillsOptions = {
  dir: textOption('--dir <folder>', 'where to put them (default: .claude/skills and .agents/skills)', 'a folder'),
};

export const reviseOptions = {
  scenes: { ...scene, description: 'change only this scene, counted from 0; may be repeated' },
  undo: switchOption('--undo', 'go back to before the last revision'),
  force: switchOption('--force', 'revise a scene even if you edited its files'),
  ...modelOptions,
  until: choiceOption('--until <stage>', 'stop after this stage', STAGES),
  capture,
  allowHosts,
};
