import { assetManifestSchema } from '../../formats/asset-manifest.ts';
import type { Recording, SceneReport } from '../../formats/report.ts';
import type { Omission } from '../../formats/script.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { mergeFindings } from '../check/merge-findings.ts';
import type { OptionValues } from '../options/option.ts';
import type { makeOptions } from '../options/options.ts';
import { loadStyle } from '../project/load-style.ts';
import type { ScriptSource } from '../project/locate-project.ts';
import type { Project } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import type { Provider } from '../providers.ts';
import type { RunLog } from '../run-log.ts';
import { resolveVoice } from '../voice/resolve-voice.ts';
import { directionStage } from './direction-stage.ts';
import { makeScenes } from './make-scenes.ts';
import type { VideoContext } from './scene-context.ts';
import { scriptStage } from './script-stage.ts';
import { timelineStage } from './timeline-stage.ts';
import { videoStage } from './video-stage.ts';

export interface Job {
  project: Project;
  source?: ScriptSource;
  provider: Provider;
  options: OptionValues<typeof makeOptions>;
}

export interface Outcome {
  omissions: Omission[];
  scenes: SceneReport[];
  recording?: Recording;
  durationMs?: number;
}

/** The order of the stages. Each skips what is already up to date. */
export async function runStages({ project, source, provider, options }: Job, log: RunLog): Promise<Outcome> {
  const { folder } = project;
  const { until = 'video' } = options;

  log.stage('script');
  const { script, settings } = await log.timed('script', () => scriptStage(project, source, options, log));
  const omissions = script?.omitted ?? [];
  if (until === 'script') return { omissions, scenes: [] };

  if (!provider.usesModel) log.info('No model was used: the built-in director and designer work by rules.');
  log.stage('direction');
  const direction = await log.timed('direction', () => directionStage(project, script, provider.director, log));
  if (until === 'direction' || until === 'assets') return { omissions, scenes: [] };

  const context: VideoContext = {
    project,
    log,
    provider,
    quality: provider.quality,
    direction,
    voice: resolveVoice(settings.voice, direction.language),
    size: settings.size,
    style: loadStyle(settings.style.name, folder.root).style,
    assets: folder.read(projectFiles.assets, assetManifestSchema) ?? { formatVersion: FORMAT_VERSION, assets: [] },
  };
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

  const { findings, ...video } = await log.timed('video', () => videoStage(project, options, log, made));
  const checked = scenes.map((report, scene) => {
    // The user may have put the scenes in another order than their designs have.
    const designed = report.findings.map((finding) => ({ ...finding, scene }));
    const measured = findings.filter((finding) => finding.scene === scene);
    return { ...report, findings: mergeFindings(measured, designed) };
  });
  return { omissions, scenes: checked, ...video };
}
