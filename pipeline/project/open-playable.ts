import { basename, dirname, extname, parse, resolve } from 'node:path';
import { DEFAULT_STYLE } from '../../design/styles/built-in-styles.ts';
import type { Composition } from '../../formats/composition.ts';
import { InputError } from '../../formats/errors.ts';
import { toFrames } from '../../formats/timeline.ts';
import { type Size, videoSchema } from '../../formats/video.ts';
import { canCreateIn } from '../files/check-output.ts';
import { missingFile } from '../files/missing-file.ts';
import { isSameFile, shellPath, statIfPresent, storedPath } from '../files/paths.ts';
import type { OptionValues } from '../options/option.ts';
import { DEFAULT_FPS, DEFAULT_SCENE_MS, DEFAULT_SIZE, type renderOptions } from '../options/options.ts';
import type { RunLog } from '../run-log.ts';
import { audioFileOf, toMs } from '../timeline/align-timeline.ts';
import { loadStyle } from './load-style.ts';
import { pendingEdits } from './pending-edits.ts';
import { projectFiles } from './project-files.ts';
import { ProjectFolder } from './project-folder.ts';
import { readComposition } from './read-composition.ts';
import { isSameShape } from './resolve-settings.ts';

export interface Playback
  extends Pick<OptionValues<typeof renderOptions>, 'durationMs' | 'size' | 'fps' | 'props' | 'captions'> {
  /** A lone scene's length, where none is given and the user needn't be told. */
  defaultMs?: number;
}

/** A project or a lone scene, ready to record. */
export interface Playable {
  composition: Composition;
  /** The project's or the scene's name, for naming outputs. */
  name: string;
  /** Set when a whole project plays. */
  folder?: ProjectFolder;
  /** It is a scene outside any project. */
  isLone?: boolean;
  cacheDir?: string;
}

function outputSize(frame: Size, size: Size | undefined, folder: ProjectFolder): { outputSize?: Size } {
  if (!size || (size.width === frame.width && size.height === frame.height)) return {};
  if (isSameShape(frame, size)) return { outputSize: size };
  const wanted = `${size.width}x${size.height}`;
  throw new InputError(
    'wrong-shape',
    `${folder.name()} is laid out for ${frame.width}x${frame.height}, and ${wanted} is another shape. ` +
      `To lay it out again, run: scenewright make ${shellPath(folder.root)} --size ${wanted}`,
  );
}

function cacheOf(folder: ProjectFolder, log: RunLog): string | undefined {
  if (canCreateIn(folder.path(folder.has(projectFiles.cache) ? projectFiles.cache : '')))
    return folder.path(projectFiles.cache);
  log.info(`${folder.name()} is read-only, so nothing is cached.`);
  return undefined;
}

function wholeFrames(durationMs: number, fps: number): number {
  return toMs(Math.max(1, toFrames(durationMs, fps)), fps);
}

function readProject(folder: ProjectFolder, { size, fps, props, captions }: Playback, log: RunLog): Composition {
  folder.refuseNewerFormat();
  const composition = readComposition(folder, fps);
  const pending = pendingEdits(folder, composition);
  if (pending.length > 0) {
    const command = `scenewright make ${shellPath(folder.root)} --until scenes`;
    log.warn(`The scenes don't have your changes to ${pending.join(', ')} yet. Run: ${command}`);
  }
  return {
    ...composition,
    ...outputSize(composition, size, folder),
    props,
    captions: captions ?? composition.captions,
  };
}

function openProject(folder: ProjectFolder, playback: Playback, log: RunLog): Playable {
  if (!folder.has(projectFiles.video)) {
    const message = folder.isProject
      ? `${folder.name()} has not been made yet. Run: scenewright make ${shellPath(folder.root)} --until scenes`
      : `${folder.name()} has no video.json, so it is not a project. Give a project folder or a .tsx scene.`;
    throw new InputError('not-a-project', message, { file: folder.name() });
  }
  if (playback.durationMs !== undefined) {
    const message =
      "--duration is for a lone scene. A project's length is in video.json; render --to records part of it.";
    throw new InputError('bad-option', message);
  }
  const composition = readProject(folder, playback, log);
  return { composition, name: basename(folder.root), folder, cacheDir: cacheOf(folder, log) };
}

function defaultLengthMs(log: RunLog): number {
  log.info(`The scene plays for ${DEFAULT_SCENE_MS / 1000} s. Give --duration for another length.`);
  return DEFAULT_SCENE_MS;
}

/** One scene of a project by itself, with its words and its speech. */
function openProjectScene(path: string, folder: ProjectFolder, playback: Playback, log: RunLog): Composition {
  const video = folder.require(projectFiles.video, videoSchema);
  const index = video.scenes.findIndex(({ file }) => isSameFile(folder.path(file), path));
  if (index < 0) {
    const { style } = loadStyle(video.style, folder.root);
    const lone = loneScene(path, folder.root, { ...playback, size: video, fps: playback.fps ?? video.fps }, log);
    return { ...lone, ...outputSize(video, playback.size, folder), style };
  }
  const whole = readProject(folder, playback, log);
  const scenes = whole.scenes.slice(index, index + 1);
  const startMs = scenes[0]?.startMs ?? 0;
  const speech = audioFileOf(video.scenes[index]?.narration ?? '');
  return {
    ...whole,
    scenes: scenes.map(({ file, words, durationMs }) => ({
      file,
      words,
      startMs: 0,
      durationMs: wholeFrames(playback.durationMs ?? durationMs, whole.fps),
    })),
    audio: whole.audio
      .filter(({ file }) => file === speech)
      .slice(0, 1)
      .map((track) => ({ ...track, startMs: Math.max(0, track.startMs - startMs) })),
  };
}

function loneScene(path: string, root: string, playback: Playback, log: RunLog): Composition {
  const { size: { width, height } = DEFAULT_SIZE, fps = DEFAULT_FPS, props } = playback;
  if (playback.captions) log.warn('--captions adds nothing here, since a lone scene has no narration.');
  const durationMs = wholeFrames(playback.durationMs ?? playback.defaultMs ?? defaultLengthMs(log), fps);
  const scenes = [{ file: storedPath(root, path), startMs: 0, durationMs, words: [] }];
  return { root, width, height, fps, style: loadStyle(DEFAULT_STYLE, root).style, scenes, audio: [], props };
}

/** Reads what `render` or `still` was given. */
export function openPlayable(input: string, playback: Playback, log: RunLog): Playable {
  const stats = statIfPresent(input);
  if (!stats) throw missingFile(input);
  const path = resolve(input);
  if (stats.isDirectory()) return openProject(new ProjectFolder(path), playback, log);
  if (basename(path) === projectFiles.video) return openProject(new ProjectFolder(dirname(path)), playback, log);
  if (!/^\.[jt]sx?$/i.test(extname(path))) {
    const message = `${input} is neither a project folder nor a .tsx scene. If it is a script, run: scenewright make ${shellPath(path)}`;
    throw new InputError('not-a-scene', message, { file: input });
  }
  const name = parse(path).name;
  const around = new ProjectFolder(dirname(dirname(path)));
  if (basename(dirname(path)) === 'scenes' && around.has(projectFiles.video)) {
    return { composition: openProjectScene(path, around, playback, log), name, cacheDir: cacheOf(around, log) };
  }
  return { composition: loneScene(path, dirname(path), playback, log), name, isLone: true };
}
