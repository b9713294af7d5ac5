import { briefSchema } from '../../formats/brief.ts';
import { InputError } from '../../formats/errors.ts';
import type { MakeWork, RenderWork, Work } from '../../formats/job-request.ts';
import { videoSchema } from '../../formats/video.ts';
import { chooseProvider } from '../../pipeline/models/choose-provider.ts';
import type { modelOptions } from '../../pipeline/options/agent-options.ts';
import type { OptionValues } from '../../pipeline/options/option.ts';
import { confineStyle, projectIn } from '../../pipeline/project/confine-to-root.ts';
import { importStyle } from '../../pipeline/project/load-style.ts';
import { projectFiles } from '../../pipeline/project/project-files.ts';
import { lengthIn } from '../../pipeline/project/read-brief.ts';
import { formatSeconds, timelineLengthMs } from '../../pipeline/timeline/align-timeline.ts';
import { resolveVoice } from '../../pipeline/voice/resolve-voice.ts';
import { sizeFor } from './reshape.ts';

/** Faster than any voice, so no script is refused that would have fitted. */
const LEAST_MS_PER_WORD = 200;

/** What the operator has settled for every job. It is JSON, since it goes to the job process. */
export interface WorkSettings {
  root: string;
  maxDurationMs: number;
  models: OptionValues<typeof modelOptions>;
  allowHosts?: string[];
  capture?: 'auto' | 'screenshot';
}

export function checkLength(lengthMs: number, { maxDurationMs }: WorkSettings, verb = 'would last'): void {
  if (lengthMs <= maxDurationMs + 0.5) return;
  const limit = `this server's limit is ${formatSeconds(maxDurationMs)}`;
  throw new InputError('video-too-long', `The video ${verb} ${formatSeconds(lengthMs)}, and ${limit}.`);
}

function admitRender({ id, inputProps }: RenderWork, settings: WorkSettings): void {
  const video = projectIn(settings.root, id).require(projectFiles.video, videoSchema);
  const { durationInFrames, fps } = inputProps ?? {};
  sizeFor(video, inputProps ?? {});
  checkLength(
    durationInFrames ? (durationInFrames * 1000) / (fps ?? video.fps) : timelineLengthMs(video.scenes),
    settings,
  );
}

/** Counts only plain prose. Reading a script properly takes too long for a request, so the job checks again. */
function leastLengthMs(script: string): number {
  const prose = script.split('\n').filter((line) => /^\p{L}/u.test(line) && !/^[^.]{1,30}:|\|/.test(line));
  const mayHideText = /^\s*(```|~~~|\$\$)|<!--|<style/m.test(script);
  return mayHideText ? 0 : (prose.join(' ').match(/\p{L}\S*/gu)?.length ?? 0) * LEAST_MS_PER_WORD;
}

function admitMake({ prompt, script, style, voice, durationMs }: MakeWork, settings: WorkSettings): void {
  if ((prompt === undefined) === (script === undefined)) {
    throw new InputError('bad-request', 'Give either "prompt" or "script".');
  }
  if (style) {
    confineStyle(settings.root, style);
    importStyle(style, settings.root);
  }
  // Only the name is checked here: the script's language is not known yet.
  if (voice) resolveVoice(voice, 'en');
  if (script) checkLength(leastLengthMs(script), settings, 'would last at least');
  if (!prompt) return;
  if (chooseProvider({ ...settings.models, env: process.env }).name === 'builtin') {
    throw new InputError('no-model', 'A prompt needs a model, and this server has none. Send a "script" instead.');
  }
  checkLength(briefSchema.parse({ prompt, durationMs: durationMs ?? lengthIn(prompt) }).durationMs, settings);
}

/** Throws for a request that can be seen at once to fail, so that its sender hears before it is queued. */
export function admit(work: Work, settings: WorkSettings): void {
  if (work.kind === 'render') admitRender(work, settings);
  else admitMake(work, settings);
}
