import { copyFile, mkdir, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { JobResult } from '../../formats/job.ts';
import type { MakeWork, RenderWork } from '../../formats/job-request.ts';
import type { Run } from '../../formats/progress.ts';
import { letterbox } from '../../pipeline/operations/letterbox.ts';
import { makeWith } from '../../pipeline/operations/make.ts';
import type { RecordVideo, Shared } from '../../pipeline/operations/shared.ts';
import { withCapture } from '../../pipeline/operations/with-capture.ts';
import { projectIn } from '../../pipeline/project/confine-to-root.ts';
import { openPlayable } from '../../pipeline/project/open-playable.ts';
import { projectFiles } from '../../pipeline/project/project-files.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import { isSameShape } from '../../pipeline/project/resolve-settings.ts';
import { RunLog } from '../../pipeline/run-log.ts';
import { timelineLengthMs, toMs } from '../../pipeline/timeline/align-timeline.ts';
import { checkLength, type WorkSettings } from './admit.ts';
import type { RunJob } from './job-service.ts';
import { type JobPlaces, OUTPUT_EXTENSIONS } from './job-store.ts';
import { fitInside, framesOf, lengthened, sizeFor } from './reshape.ts';

interface Workshop {
  id: string;
  places: JobPlaces;
  settings: WorkSettings;
  shared: Shared & { record: RecordVideo };
  run: Run;
}

type Made = Omit<JobResult, 'size'>;

/** Reads the project and writes nothing in it: the cache is the job's own. */
async function renderProject(work: RenderWork, { places, settings, shared, run }: Workshop): Promise<Made> {
  const log = new RunLog(run);
  const folder = projectIn(settings.root, work.id);
  const props = work.inputProps ?? undefined;
  const stored = openPlayable(folder.root, { fps: props?.fps ?? undefined, props }, log).composition;
  const frames = props?.durationInFrames ?? framesOf(stored);
  const size = sizeFor(stored, props ?? {});

  // Scenes from a design are placed by the pixel, so they can't follow the frame as hand-written ones can.
  const keepsFrame = isSameShape(stored, size) || folder.has('design');
  const needsBars = keepsFrame && !isSameShape(stored, size);
  if (needsBars) {
    const fix = `To fill it, make the project with --size ${size.width}x${size.height}.`;
    log.warn(`The project is laid out for ${stored.width}x${stored.height}, so the frame has black bars. ${fix}`);
  }
  const outputSize = needsBars ? fitInside(stored, size) : size;
  const composition = { ...lengthened(stored, frames), ...(keepsFrame ? { outputSize } : size) };

  const output = join(places.scratch, projectFiles.mp4);
  const { allowHosts, capture } = settings;
  const target = { output, toMs: toMs(frames, composition.fps) };
  const job = { folder: folder.root, composition, target, cacheDir: places.scratch, allowHosts, capture };
  const { durationMs } = await shared.record(job, log.run);
  if (needsBars) await letterbox(output, size, log.run);
  await rename(output, `${places.output}.mp4`);
  return { durationMs, notices: log.notices };
}

/** Makes a project that is named after the job. A later try resumes it, so nothing is paid for twice. */
async function makeProject(work: MakeWork, { id, places, settings, shared, run }: Workshop): Promise<Made> {
  const { kind: _kind, prompt, script, ...choices } = work;
  const { root, models, allowHosts, capture } = settings;
  const folder = new ProjectFolder(join(root, id));
  if (script !== undefined) folder.write(projectFiles.script, script);
  const options = { ...choices, ...models, allowHosts, capture, ...run, input: folder.root };
  const { durationMs = 0, report } = await makeWith(
    options,
    { ...shared, filesRoot: root },
    { folder, prompt: prompt?.trim() },
  );
  for (const extension of OUTPUT_EXTENSIONS) {
    await copyFile(folder.path(projectFiles[extension]), `${places.output}.${extension}`);
  }
  return { durationMs, notices: report.notices, costUsd: report.usage?.total.costUsd ?? undefined };
}

/** Jobs done in this process. Their videos are recorded here too, unless `shared` has another way. */
export function jobsDoneHere(settings: WorkSettings, shared: Shared): RunJob {
  const record: RecordVideo = (job, run) => {
    const { composition, target, cacheDir, capture, allowHosts } = job;
    checkLength(target.toMs ?? timelineLengthMs(composition.scenes), settings);
    if (shared.record) return shared.record(job, run);
    return withCapture({ cacheDir, capture, allowHosts, browser: shared.browser }, (session) =>
      session.record(composition, target, run),
    );
  };
  return async ({ id, work, places }, run) => {
    for (const folder of [dirname(places.output), places.scratch]) await mkdir(folder, { recursive: true });
    const workshop = { id, places, settings, shared: { ...shared, record }, run };
    const made = work.kind === 'render' ? await renderProject(work, workshop) : await makeProject(work, workshop);
    return { ...made, size: (await stat(`${places.output}.mp4`)).size };
  };
}
