import type { Size } from '../../formats/video.ts';
import { writerOptions } from '../options/agent-options.ts';
import { namesOf, type RowOptionName, type RowOptions } from '../options/batch-options.ts';
import { ASPECT_SIZES, renderOptions } from '../options/options.ts';
import { isSameShape } from '../project/resolve-settings.ts';

export type RowKind = 'script' | 'prompt' | 'template';

/** Whether an option means anything to a row of this kind. */
export function appliesTo(kind: RowKind, option: RowOptionName): boolean {
  if (kind === 'template') return option in renderOptions;
  return option !== 'props' && (kind === 'prompt' || !(option in writerOptions));
}

/** 1280x720 for the batch makes a tall row 720x1280. */
function reshape(size: Size, shape: Size): Size {
  if (isSameShape(size, shape)) return size;
  const scale = Math.min(size.width, size.height) / Math.min(shape.width, shape.height);
  const side = (length: number) => 2 * Math.round((length * scale) / 2);
  return { width: side(shape.width), height: side(shape.height) };
}

/** A row's options over the command line's. A default that would contradict the row gives way. */
export function applyDefaults(kind: RowKind, own: RowOptions, given: RowOptions): RowOptions {
  const defaults = { ...given };
  if (own.size) defaults.aspect = undefined;
  if (own.aspect && given.size && kind !== 'template') defaults.size = reshape(given.size, ASPECT_SIZES[own.aspect]);
  if (own.voice) defaults.voiceover = undefined;
  if (own.voiceover && !/^none$/i.test(own.voiceover)) defaults.voice = undefined;
  if (own.provider && own.provider !== given.provider && (given.provider || own.provider === 'builtin')) {
    Object.assign(defaults, { model: undefined, agentModels: undefined });
  }
  const all = { ...defaults, ...own };
  if (own.props) all.props = { ...defaults.props, ...own.props };
  if (own.agentModels) all.agentModels = { ...defaults.agentModels, ...own.agentModels };
  const names = namesOf(all).filter((name) => appliesTo(kind, name));
  return Object.fromEntries(names.sort().map((name) => [name, all[name]]));
}
