import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { CacheStore } from '../../capture/cache/cache-store.ts';
import { makeScratchFolder } from '../../capture/files/scratch.ts';
import type { Playback } from '../../capture/record/playback.ts';
import { sheetMoments } from '../../capture/record/sheet-moments.ts';
import { rehearse } from '../../capture/show/rehearse.ts';
import { InputError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { Notice } from '../../formats/report.ts';
import { frameAt } from '../../formats/timeline.ts';
import { type Size, videoSchema } from '../../formats/video.ts';
import type { OptionValues } from '../options/option.ts';
import { publishOptions } from '../options/publish-options.ts';
import { openMeasured } from '../project/open-measured.ts';
import { projectFiles } from '../project/project-files.ts';
import { buildShow } from '../show/build-show.ts';
import { exportsAny } from '../show/publish/exports-any.ts';
import { includedFiles, projectNeeds } from '../show/publish/project-needs.ts';
import { checkReplaceable, replaceFolder } from '../show/publish/replace-folder.ts';
import { stageNeeds } from '../show/publish/stage-needs.ts';
import { writeFolder } from '../show/publish/write-folder.ts';
import { showPaths } from '../show/show-paths.ts';
import { formatSeconds, toMs } from '../timeline/align-timeline.ts';
import { runOperation } from './run-operation.ts';

export interface PublishOptions extends OptionValues<typeof publishOptions>, Run {
  /** A project folder or a scene file. */
  input: string;
}

export interface PublishResult extends Size {
  /** The folder. */
  out: string;
  durationMs: number;
  files: number;
  bytes: number;
  notices: Notice[];
}

/** Unless one is asked for: the end of the first scene, when it is fullest, or the middle of the only one. */
function choosePosterFrame({ plan, frames }: Playback, posterMs: number | undefined): number {
  if (posterMs === undefined) {
    const first = plan.scenes.length > 1 ? sheetMoments(plan).findLast(({ scene }) => scene === 0) : undefined;
    return first?.frame ?? Math.floor(frames / 2);
  }
  const frame = frameAt(posterMs, plan.fps);
  if (frame <= frames) return Math.min(frame, frames - 1);
  const end = formatSeconds(toMs(frames, plan.fps));
  throw new InputError('bad-range', `--poster is past the end of the video, at ${end}. Give an earlier time.`);
}

/**
 * Writes a video as a static folder, which `scenewright/player` or a plain `<iframe>` plays from any web host. The video
 * is played through once, and the folder gets only the files that it needs.
 *
 * @example
 * await publish({ input: 'outputs/lesson', out: 'public/videos/lesson' });
 */
export function publish(options: PublishOptions): Promise<PublishResult> {
  return runOperation(publishOptions, options, async (log) => {
    const { allowHosts = [], include = [], download: offersDownload = false } = options;
    const { composition, name, folder, isLone, cacheDir: lasting } = await openMeasured(options.input, options, log);
    const out = checkReplaceable(options.out ?? `${name}-site`);
    const included = includedFiles(composition.root, include, out);
    const title = options.title ?? folder?.require(projectFiles.video, videoSchema).title ?? name;
    const cacheDir = lasting ?? makeScratchFolder();
    try {
      const built = await buildShow(composition, { cacheDir, allowHosts }, log.run);
      if (built.errors[0]) throw built.errors[0];
      const { playback } = built;
      if (isLone && exportsAny(playback, ['calculateMetadata'])) {
        log.info("The video keeps this length and size, whatever calculateMetadata gives for a Player's props.");
      }
      const posterFrame = choosePosterFrame(playback, options.posterMs);
      const store = new CacheStore(join(cacheDir, 'capture'));
      const { files, own, poster } = await rehearse(playback, { store, allowHosts, posterFrame }, log.run);
      const paths = [
        ...stageNeeds(playback, own),
        ...projectNeeds(playback, [...files, ...included], log).map((file) => showPaths.files + file),
        ...[...own].filter((path) => path.startsWith(showPaths.converted)),
      ];
      log.stage('publish');
      const publication = { built, paths, title, poster, posterFrame, allowHosts, offersDownload };
      const written = await replaceFolder(out, (partial) => writeFolder(partial, publication, log.run));
      const { width, height, fps } = composition;
      return { out, width, height, durationMs: toMs(playback.frames, fps), ...written, notices: log.notices };
    } finally {
      if (!lasting) await rm(cacheDir, { recursive: true, force: true });
    }
  });
}
