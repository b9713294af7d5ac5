import { InputError } from '../../../formats/errors.ts';
import { formatHours, LIMITS } from '../../../formats/limits.ts';
import type { Run } from '../../../formats/progress.ts';
import { alignWords } from '../align/align-words.ts';
import { describeFrames } from '../align/features.ts';
import { makeReference } from '../align/make-reference.ts';
import { melSpectrum } from '../align/spectrum.ts';
import { decodePcm, pcmToSound } from '../decode-sound.ts';
import type { Speech } from '../voice.ts';
import { cutScenes } from './cut-scenes.ts';
import { judgeMatch } from './judge-match.ts';
import type { Recording } from './voiceover-voice.ts';

const ALIGNING_RATE = 16_000;
const PLAYING_RATE = 48_000;

/** Finds the script in a recording of it, and gives a way to take each scene's speech. */
export async function splitRecording(
  { path, name, texts, language }: Recording,
  run: Run,
): Promise<(scene: number) => Speech> {
  if (await decodePcm(path, ALIGNING_RATE, run, 1000, LIMITS.voiceoverMs)) {
    const message = `${name} is over ${formatHours(LIMITS.voiceoverMs)} long, which is the limit for a voice-over. Split it into several videos.`;
    throw new InputError('voiceover-too-long', message, { file: name });
  }
  const decode = async (sampleRate: number) => {
    const pcm = await decodePcm(path, sampleRate, run);
    if (pcm) return pcm;
    throw new InputError('bad-audio', `${name} can't be read as sound. Give the recording again with --voiceover.`, {
      file: name,
    });
  };
  const heard = describeFrames(melSpectrum(pcmToSound(await decode(ALIGNING_RATE), ALIGNING_RATE)));
  const reference = await makeReference(texts, language, heard, run);
  const words = await alignWords(heard, reference, run.signal);
  const scenes = reference.counts.map((count) => words.splice(0, count));
  await judgeMatch({ name, heard }, reference, scenes, run);

  const cuts = cutScenes(scenes, heard.presence);
  const pcm = await decode(PLAYING_RATE);
  return (scene) => {
    const { fromMs = 0, toMs = 0 } = cuts[scene] ?? {};
    const within = (timeMs: number) => Math.max(fromMs, Math.min(toMs, timeMs)) - fromMs;
    const bytesPerMs = (2 * PLAYING_RATE) / 1000;
    return {
      words: (scenes[scene] ?? []).map(({ text, startMs, endMs }) => ({
        text,
        startMs: within(startMs),
        endMs: within(endMs),
      })),
      sound: pcmToSound(pcm.subarray(fromMs * bytesPerMs, toMs * bytesPerMs), PLAYING_RATE),
    };
  };
}
