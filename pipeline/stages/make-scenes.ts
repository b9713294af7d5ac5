import PQueue from 'p-queue';
import { AwaitingReplyError, ModelFatalError } from '../../agents/models/model-errors.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import type { SceneReport } from '../../formats/report.ts';
import { recordIcons } from '../assets/record-icons.ts';
import { hashCode } from '../files/hash-code.ts';
import type { Stage } from '../options/options.ts';
import { sceneFiles } from '../project/project-files.ts';
import { Rehearsal, transitionInto } from '../scenes/rehearsal.ts';
import type { TimedScene } from '../timeline/build-timeline.ts';
import { refuseLongVideo } from '../timeline/refuse-long-video.ts';
import { compileStage } from './compile-stage.ts';
import { type DesignedScene, designStage } from './design-stage.ts';
import { type EarlierScene, previousState } from './previous-state.ts';
import { type SceneContext, takeOf, type VideoContext } from './scene-context.ts';
import { type CaptureOptions, captureSettings } from './video-stage.ts';
import { type VoicedScene, voiceStage } from './voice-stage.ts';

/** Rules keep the processor busy. A scene that a model makes spends most of its time waiting. */
const SCENES_AT_ONCE = { rules: 4, models: 8 };

export interface MadeScene extends TimedScene {
  report: SceneReport;
  /** Its body was recorded in this run, while other scenes were being made. */
  isRecorded?: boolean;
}

type Designed = DesignedScene & VoicedScene & EarlierScene;

async function designScene(context: SceneContext, until: Stage): Promise<Designed | undefined> {
  const { log } = context;
  const voiced = await log.timed('voice', () => voiceStage(context));
  if (until === 'voice') return undefined;
  const designed = await log.timed('design', () => designStage(context, voiced.narration));
  return { ...voiced, ...designed, words: voiced.narration.words };
}

async function codeScene(context: SceneContext, designed: Designed, until: Stage): Promise<MadeScene> {
  const { project, log, provider, index, rehearsal } = context;
  const { design, designer, narration, hasAudio } = designed;
  const previous = await previousState(context, design);
  const { owner, findings } = await log.timed('scenes', () => compileStage(context, designed, narration, previous));

  const files = sceneFiles(index);
  const take = takeOf(context, narration, design);
  const cause = narration.durationMs < take.contentMs ? files.design : files.narration;
  refuseLongVideo(take.contentMs, project.folder.name(cause));
  // Replies in files take longer than any recording, so there is no wait to fill.
  if (until === 'video' && provider.name !== 'files' && !log.shared.record) rehearsal.recordAhead(take);
  const code = project.lastMade(files.scene);
  const fallback = [designed.fallback, code?.fallback].filter(Boolean).join(' ');
  return {
    file: files.scene,
    narration: files.narration,
    hasAudio,
    contentMs: take.contentMs,
    transition: transitionInto(context, index, previous !== undefined),
    report: {
      file: files.scene,
      author: owner === 'user' ? 'user' : (code?.author ?? 'compiler'),
      designer,
      repairs: designed.repairs + (code?.repairs ?? 0),
      ...(fallback && { fallback }),
      findings,
    },
  };
}

/** Several broken files are named in one go. Waiting for a reply is the outcome only if nothing else is wrong. */
function combine(all: unknown[]): unknown {
  const failures = [...new Set(all)].filter((failure) => !(failure instanceof AwaitingReplyError));
  const fatal = failures.find((failure) => failure instanceof ModelFatalError);
  const known = failures.filter((failure) => failure instanceof ScenewrightError);
  const [first] = known;
  if (fatal || !first || failures.length === 1 || known.length < failures.length) return fatal ?? failures[0] ?? all[0];
  const message = [...new Set(known.map((failure) => failure.message))].join('\n');
  return new ScenewrightError(first.code, message, first.place, first.exitCode);
}

/**
 * Takes each scene through voice, design and code by itself, as far as `until`. One that fails stops only those
 * that carry on from it; the others' work is kept for the next run. Scenes are returned once they have code.
 */
export async function makeScenes(video: VideoContext, until: Stage, options: CaptureOptions): Promise<MadeScene[]> {
  const { project, provider, direction, log } = video;
  const compilerId = hashCode('design');
  const queue = new PQueue({ concurrency: SCENES_AT_ONCE[provider.models ? 'models' : 'rules'] });
  const rehearsal = new Rehearsal(video, { ...captureSettings(project, options), browser: log.shared.browser });
  const stage = until === 'video' ? 'scenes' : until;
  const total = direction.scenes.length;
  let done = 0;
  log.stage(stage, { done, total });

  // A scene waits only for earlier ones, which the queue has started before it.
  const designs: Promise<Designed | undefined>[] = [];
  const shared = { ...video, compilerId, rehearsal, designOf: async (index: number) => designs[index] };
  let fatal: ModelFatalError | undefined;
  const tasks = direction.scenes.map((scene, index) =>
    queue.add(async () => {
      const context = { ...shared, scene, index };
      try {
        designs[index] = fatal ? Promise.reject(fatal) : designScene(context, until);
        const designed = await designs[index];
        const made = designed && until !== 'design' ? await codeScene(context, designed, until) : undefined;
        log.stage(stage, { done: ++done, total });
        return made;
      } catch (error) {
        // Calls that are under way are paid for, so they are left to finish.
        if (error instanceof ModelFatalError) fatal ??= error;
        throw error;
      }
    }),
  );
  const results = await Promise.allSettled(tasks);
  await rehearsal.close();
  log.run.signal?.throwIfAborted();
  const failures = results.flatMap((result) => (result.status === 'rejected' ? [result.reason] : []));
  if (failures.length > 0) throw combine(failures);
  if (stage === 'scenes') await recordIcons(project.folder, total);
  return results
    .flatMap((result) => (result.status === 'fulfilled' && result.value) || [])
    .map((scene) => ({ ...scene, isRecorded: rehearsal.recorded.has(scene.file) }));
}
