import type { Recording, SceneReport } from '../../formats/report.ts';
import type { Omission } from '../../formats/script.ts';
import { readManifest } from '../assets/edit-manifest.ts';
import { mergeFindings } from '../check/merge-findings.ts';
import type { OptionValues } from '../options/option.ts';
import type { makeOptions } from '../options/options.ts';
import { loadStyle } from '../project/load-style.ts';
import type { ScriptSource } from '../project/locate-project.ts';
import type { Project } from '../project/project.ts';
import type { Commission } from '../project/read-brief.ts';
import type { Provider } from '../providers.ts';
import type { RunLog } from '../run-log.ts';
import { projectVoice } from '../voice/project-voice.ts';
import { assetStage, assetsToMake } from './asset-stage.ts';
import { directionStage } from './direction-stage.ts';
import { makeScenes } from './make-scenes.ts';
import type { VideoContext } from './scene-context.ts';
import { scriptStage } from './script-stage.ts';
import { timelineStage } from './timeline-stage.ts';
import { videoStage } from './video-stage.ts';
import { checkLength, writerStage } from './writer-stage.ts';

export interface Job {
  project: Project;
  source?: ScriptSource;
  /** For a project that began with a prompt. */
  commission?: Commission;
  provider: Provider;
  options: OptionValues<typeof makeOptions>;
  /** The absolute path of a second video, in any format. */
  copy?: string;
}

export interface Outcome {
  omissions: Omission[];
  scenes: SceneReport[];
  recording?: Recording;
  durationMs?: number;
}

/** The voice doesn't wait for the pictures. The designs need both. */
async function makeAssets(context: VideoContext, options: Job['options']): Promise<void> {
  const { log } = context;
  const wanted = assetsToMake(context);
  if (wanted.length === 0) return assetStage(context, wanted);
  log.stage('assets');
  const results = await Promise.allSettled([
    log.timed('assets', () => assetStage(context, wanted)),
    options.until !== 'assets' && makeScenes(context, 'voice', options),
  ]);
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}

/** The order of the stages. Each skips what is already up to date. */
export async function runStages(job: Job, log: RunLog): Promise<Outcome> {
  const { project, source, commission, provider, options } = job;
  const { folder } = project;
  const { until = 'video' } = options;

  if (commission) await log.timed('writer', () => writerStage(job, commission, log));
  log.stage('script');
  const { script, settings } = await log.timed('script', () => scriptStage(project, source, options, log));
  const omissions = script?.omitted ?? [];
  if (until === 'script') return { omissions, scenes: [] };

  if (!provider.models && !commission) log.info('No model was used: the built-in director and designer work by rules.');
  log.stage('direction');
  const { style } = loadStyle(settings.style.name, folder.root);
  const direction = await log.timed('direction', () =>
    directionStage({ project, provider, log, size: settings.size, style }, script),
  );
  if (until === 'direction') return { omissions, scenes: [] };

  const context: VideoContext = {
    project,
    log,
    provider,
    direction,
    voice: projectVoice(folder, settings, direction, log.shared.rateLimit),
    size: settings.size,
    style,
    assets: readManifest(folder),
  };
  await makeAssets(context, options);
  if (until === 'assets') return { omissions, scenes: [] };
  context.assets = readManifest(folder);
  const made = await makeScenes(context, until, options);
  if (until === 'voice' || until === 'design') return { omissions, scenes: [] };

  const scenes = timelineStage(context, made).scenes.map(
    ({ file }): SceneReport =>
      made.find((scene) => scene.file === file)?.report ?? {
        file,
        author: 'user',
        designer: null,
        repairs: 0,
        findings: [],
      },
  );
  if (until === 'scenes') return { omissions, scenes };

  const { findings, ...video } = await log.timed('video', () =>
    videoStage(project, { ...options, copy: job.copy }, log, made),
  );
  if (commission) checkLength(job, commission, video.durationMs, log);
  const checked = scenes.map((report, scene) => {
    // The user may have put the scenes in another order than their designs have.
    const designed = report.findings.map((finding) => ({ ...finding, scene }));
    const measured = findings.filter((finding) => finding.scene === scene);
    return { ...report, findings: mergeFindings(measured, designed) };
  });
  return { omissions, scenes: checked, ...video };
}
