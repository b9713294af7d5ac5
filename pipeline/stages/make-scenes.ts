import PQueue from 'p-queue';
import { ScenewrightError } from '../../formats/errors.ts';
import type { SceneReport } from '../../formats/report.ts';
import { recordIcons } from '../assets/record-icons.ts';
import { hashCode } from '../files/hash-code.ts';
import type { Stage } from '../options/options.ts';
import { sceneFiles } from '../project/project-files.ts';
import type { TimedScene } from '../timeline/build-timeline.ts';
import { contentLengthMs } from '../timeline/content-length.ts';
import { compileStage } from './compile-stage.ts';
import { designStage } from './design-stage.ts';
import { type EarlierScene, previousState } from './previous-state.ts';
import type { SceneContext, VideoContext } from './scene-context.ts';
import { voiceStage } from './voice-stage.ts';

const SCENES_AT_ONCE = 4;

export interface MadeScene extends TimedScene, EarlierScene {
  report: SceneReport;
}

async function makeScene(
  context: SceneContext,
  until: Stage,
  earlier?: Promise<EarlierScene | undefined>,
): Promise<MadeScene | undefined> {
  const { log, scene, style, index } = context;
  const { narration, hasAudio } = await log.timed('voice', () => voiceStage(context));
  if (until === 'voice') return undefined;
  // A scene before that failed is reported by itself, and this one then starts afresh.
  const before = context.provider.designer.looksBack ? await earlier?.catch(() => undefined) : undefined;
  const designed = await log.timed('design', () => designStage(context, narration, before?.design));
  if (until === 'design') return undefined;
  const previous = await previousState(context, designed.design, earlier);
  const { owner, findings } = await log.timed('scenes', () => compileStage(context, designed, narration, previous));

  const files = sceneFiles(index);
  const author = owner === 'user' ? 'user' : 'compiler';
  // Any other transition would move or cut through what is carried over.
  const kind = scene.transition ?? (previous ? 'fade' : style.transition.kind);
  return {
    file: files.scene,
    narration: files.narration,
    hasAudio,
    design: designed.design,
    words: narration.words,
    contentMs: contentLengthMs(narration, designed.design, scene.minDurationMs),
    transition: { kind, durationMs: style.transition.durationMs },
    report: { file: files.scene, author, designer: designed.designer, repairs: 0, findings },
  };
}

/** Several broken files are named in one go. */
function combine(failures: unknown[]): unknown {
  const known = failures.filter((failure) => failure instanceof ScenewrightError);
  const [first] = known;
  if (!first || failures.length === 1 || known.length < failures.length) return failures[0];
  const message = [...new Set(known.map((failure) => failure.message))].join('\n');
  return new ScenewrightError(first.code, message, first.place, first.exitCode);
}

/**
 * Takes each scene through voice, design and code by itself, as far as `until`. One that fails stops only those
 * that carry on from it; the others' work is kept for the next run. Scenes are returned once they have code.
 */
export async function makeScenes(video: VideoContext, until: Stage): Promise<MadeScene[]> {
  const { direction, log } = video;
  const compilerId = hashCode('design');
  const queue = new PQueue({ concurrency: SCENES_AT_ONCE });
  const stage = until === 'video' ? 'scenes' : until;
  const total = direction.scenes.length;
  let done = 0;
  log.stage(stage, { done, total });
  const tasks: Promise<MadeScene | undefined>[] = [];
  for (const [index, scene] of direction.scenes.entries()) {
    const earlier = tasks.at(-1);
    tasks.push(
      queue.add(async () => {
        const made = await makeScene({ ...video, scene, index, compilerId }, until, earlier);
        log.stage(stage, { done: ++done, total });
        return made;
      }),
    );
  }
  const results = await Promise.allSettled(tasks);
  log.run.signal?.throwIfAborted();
  const failures = results.flatMap((result) => (result.status === 'rejected' ? [result.reason] : []));
  if (failures.length > 0) throw combine(failures);
  if (stage === 'scenes') await recordIcons(video.project.folder, total);
  return results.flatMap((result) => (result.status === 'fulfilled' && result.value) || []);
}
