import type { CaptureSession } from '../../capture/capture-session.ts';
import { briefSchema } from '../../formats/brief.ts';
import { directionSchema } from '../../formats/direction.ts';
import { InputError } from '../../formats/errors.ts';
import type { Evaluation } from '../../formats/evaluation.ts';
import type { Run } from '../../formats/progress.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { videoSchema } from '../../formats/video.ts';
import { completeFindings } from '../../pipeline/check/complete-findings.ts';
import { missingFile } from '../../pipeline/files/missing-file.ts';
import { statIfPresent } from '../../pipeline/files/paths.ts';
import { withCapture } from '../../pipeline/operations/with-capture.ts';
import { openPlayable } from '../../pipeline/project/open-playable.ts';
import { projectFiles } from '../../pipeline/project/project-files.ts';
import { RunLog } from '../../pipeline/run-log.ts';
import { detectLanguage } from '../../pipeline/script/detect-language.ts';
import { listen } from './listen.ts';
import { readMaking } from './read-making.ts';
import { scoreEvidence } from './score-evidence.ts';

export interface ScoreOptions {
  /** Used, and left open, in place of a session of its own. The other options then don't apply. */
  session?: CaptureSession;
  capture?: 'auto' | 'screenshot';
  allowHosts?: string[];
  cache?: boolean;
}

function openProject(path: string, log: RunLog) {
  const stats = statIfPresent(path);
  if (!stats) throw missingFile(path);
  const playable = stats.isDirectory() || path.endsWith(projectFiles.video) ? openPlayable(path, {}, log) : undefined;
  if (playable?.folder) return { ...playable, folder: playable.folder };
  const message = `${path} is not a project folder. Give the folder that make wrote; for a lone scene, use check.`;
  throw new InputError('not-a-project', message, { file: path });
}

/** Plays and hears a project as its files now stand, and scores it. */
export async function scoreProject(path: string, options: ScoreOptions = {}, run: Run = {}): Promise<Evaluation> {
  const log = new RunLog(run);
  const { session, capture, allowHosts, cache = true } = options;
  const { composition, folder, name, cacheDir } = openProject(path, log);
  const { width, height, scenes } = composition;
  const { fallbacks, cost } = readMaking(
    folder,
    scenes.map(({ file }) => file),
    log,
  );
  const requestedMs = folder.read(projectFiles.brief, briefSchema)?.durationMs;
  const narration = scenes.flatMap(({ words }) => words.map(({ text }) => text)).join(' ');
  const language = folder.read(projectFiles.direction, directionSchema)?.language ?? detectLanguage(narration);

  const sound = await listen(composition, log.run);
  const inspect = (open: CaptureSession) => open.inspect(composition, {}, log.run);
  const settings = { cacheDir: cache ? cacheDir : undefined, capture, allowHosts };
  const { findings, seen } = await (session ? inspect(session) : withCapture(settings, inspect));
  const { score, ...scored } = scoreEvidence({
    size: { width, height },
    language,
    requestedMs,
    sound,
    findings: await completeFindings(composition, [...scenes.keys()], findings, log.run),
    scenes: scenes.map(({ file, startMs, durationMs, words }, index) => ({
      file,
      startMs,
      durationMs: (scenes[index + 1]?.startMs ?? startMs + durationMs) - startMs,
      words,
      things: seen.get(index),
      fallback: fallbacks[index],
    })),
  });
  const title = folder.require(projectFiles.video, videoSchema).title ?? name;
  return { formatVersion: FORMAT_VERSION, score, title, ...scored, cost, notices: log.notices };
}
