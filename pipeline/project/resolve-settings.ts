import { DEFAULT_STYLE } from '../../design/styles/built-in-styles.ts';
import { InputError } from '../../formats/errors.ts';
import type { Script } from '../../formats/script.ts';
import type { Size, Video } from '../../formats/video.ts';
import type { OptionValues } from '../options/option.ts';
import { ASPECT_SIZES, DEFAULT_FPS, DEFAULT_SIZE, type makeOptions } from '../options/options.ts';
import type { RunLog } from '../run-log.ts';
import { resolveVoice } from '../voice/resolve-voice.ts';
import { confineStyle } from './confine-to-root.ts';
import { importStyle, type StyleCopy } from './load-style.ts';
import { projectFiles } from './project-files.ts';
import type { ProjectFolder } from './project-folder.ts';
import { resolveSound, type SoundSettings } from './resolve-sound.ts';

export interface Settings extends SoundSettings {
  size: Size;
  fps: number;
  /** What `video.json` calls the style, and a style file that is yet to be copied into the project. */
  style: { name: string; copy?: StyleCopy };
  captions?: boolean;
}

interface SettingSources {
  folder: ProjectFolder;
  flags: OptionValues<typeof makeOptions>;
  /** The script's settings, less those that the project has seen before: `video.json` outranks those. */
  frontMatter: Script['settings'];
  scriptFolder: string;
  stored?: Video;
}

/** True up to the rounding that even sides force, so 854x480 is 16:9. */
export function isSameShape(a: Size, b: Size): boolean {
  const [small, large] = a.width < b.width ? [a, b] : [b, a];
  const scale = Math.max(small.width, small.height) / Math.max(large.width, large.height);
  return Math.abs(large.width * scale - small.width) < 2 && Math.abs(large.height * scale - small.height) < 2;
}

/** Front matter is often written for other tools, so a value that we don't know costs a warning and not the run. */
function fromFrontMatter<Value>(text: string | undefined, log: RunLog, read: (text: string) => Value) {
  try {
    return text === undefined ? undefined : read(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    log.warn(`"${text}" in the script's front matter was ignored. ${error.message}`);
    return undefined;
  }
}

function aspectSize(aspect: string): Size {
  const size = Object.entries(ASPECT_SIZES).find(([name]) => name === aspect)?.[1];
  if (!size) throw new InputError('unknown-aspect', `The aspects are ${Object.keys(ASPECT_SIZES).join(', ')}.`);
  return size;
}

function resolveSize({ flags, frontMatter, stored }: SettingSources, log: RunLog): Size {
  if (flags.size && flags.aspect && !isSameShape(flags.size, aspectSize(flags.aspect))) {
    const message = `--size ${flags.size.width}x${flags.size.height} is not ${flags.aspect}. Give --size or --aspect alone.`;
    throw new InputError('bad-option', message);
  }
  if (flags.size) return { width: flags.size.width, height: flags.size.height };
  const shape = flags.aspect ? aspectSize(flags.aspect) : fromFrontMatter(frontMatter.aspect, log, aspectSize);
  if (stored && (!shape || isSameShape(stored, shape))) return { width: stored.width, height: stored.height };
  return shape ?? DEFAULT_SIZE;
}

function chooseStyle(name: string, base: string, { shared: { filesRoot } }: RunLog): Settings['style'] {
  if (filesRoot) confineStyle(filesRoot, name);
  const { style, copy } = importStyle(name, filesRoot ?? base);
  return copy ? { name: projectFiles.style, copy } : { name: style.name };
}

/** A flag outranks changed front matter, which outranks `video.json`, which outranks the default. */
export async function resolveSettings(sources: SettingSources, language: string, log: RunLog): Promise<Settings> {
  const { flags, frontMatter, scriptFolder, stored } = sources;
  const style = flags.style
    ? chooseStyle(flags.style, process.cwd(), log)
    : fromFrontMatter(frontMatter.style, log, (name) => chooseStyle(name, scriptFolder, log));
  const declaredVoice = flags.voice
    ? undefined
    : fromFrontMatter(frontMatter.voice, log, (name) => resolveVoice(name, language).name);
  return {
    size: resolveSize(sources, log),
    captions: flags.captions ?? stored?.captions,
    fps: flags.fps ?? stored?.fps ?? DEFAULT_FPS,
    style: style ?? { name: stored?.style ?? DEFAULT_STYLE },
    ...(await resolveSound({ ...sources, declaredVoice }, language, log)),
  };
}
