import { splitCaptions } from '../../design/captions/split-captions.ts';
import { seconds } from '../../formats/seconds.ts';
import { lengthOf, type Stretch } from '../../formats/stretch.ts';
import { longest, percent, product, ramp, ratio, sum } from './arithmetic.ts';
import type { Evidence, SceneEvidence, Verdict } from './evidence.ts';

const TARGET_LUFS = -16;
const LONGEST_SILENCE_MS = 2000;
const FASTEST_CAPTION = 20;

function unheardWords({ words, startMs }: SceneEvidence, speech: Stretch[]): number {
  const isHeard = (fromMs: number, toMs: number) => speech.some((span) => span.fromMs < toMs && fromMs < span.toMs);
  return words.filter((word) => !isHeard(startMs + word.startMs, startMs + word.endMs + 1)).length;
}

/** In characters a second. */
function captionSpeeds({ words, durationMs }: SceneEvidence): number[] {
  return splitCaptions(words, Math.max(durationMs, words.at(-1)?.endMs ?? 0)).map(
    ({ lines, startMs, endMs }) => (1000 * [...lines.join('')].length) / Math.max(1, endMs - startMs),
  );
}

/** Whether it can be heard, its captions can be read, and it is as long as was asked. */
export function judgeSound({ scenes, sound, requestedMs }: Evidence): Verdict {
  const { lufs, clipped, speech } = sound;
  const durationMs = sum(scenes.map((scene) => scene.durationMs));
  const unheard = scenes.map((scene) => unheardWords(scene, speech));
  const unheardShare = ratio(sum(unheard), sum(scenes.map(({ words }) => words.length)));
  const silences = sound.silences.filter((silence) => lengthOf(silence) > LONGEST_SILENCE_MS);
  const silentShare = sum(silences.map((silence) => lengthOf(silence) - LONGEST_SILENCE_MS)) / durationMs;
  const clippedShare = sum(clipped.map(lengthOf)) / durationMs;
  const speeds = scenes.flatMap(captionSpeeds);
  const fastCaptionShare = ratio(speeds.filter((speed) => speed > FASTEST_CAPTION).length, speeds.length);
  const lengthRatio = requestedMs ? durationMs / requestedMs : null;
  const worstSilence = longest(silences);
  const mute = unheard.findIndex((count) => count > 0);

  const whole = { scene: null, timeMs: null };
  const faults: Verdict['advice'] = [
    {
      ...whole,
      loss: lufs === null ? 1 : ramp(Math.abs(lufs - TARGET_LUFS), 20, 2),
      message:
        lufs === null ? 'The video is silent.' : `The loudness is ${lufs} LUFS, and should be near ${TARGET_LUFS}.`,
      fix: "Give it a voice, and set its tracks' volume in video.json to 1.",
    },
    {
      scene: mute,
      timeMs: scenes[mute]?.startMs ?? null,
      loss: ramp(unheardShare ?? 0, 0.3, 0.02),
      message: `${percent(unheardShare ?? 0)} of the narration's words can't be heard.`,
      fix: "Give it a voice, or restore the narration's .wav files and their tracks in video.json.",
    },
    {
      scene: null,
      timeMs: clipped[0]?.fromMs ?? null,
      loss: clipped.length > 0 ? 0.1 + 0.5 * ramp(clippedShare, 0.1, 0) : 0,
      message: `The sound distorts for ${seconds(clippedShare * durationMs)}.`,
      fix: 'Lower the volume of a track in video.json.',
    },
    {
      scene: null,
      timeMs: worstSilence?.fromMs ?? null,
      loss: 0.5 * ramp(silentShare, 0.25, 0),
      message: `There is silence for ${seconds(worstSilence ? lengthOf(worstSilence) : 0)}.`,
      fix: 'Shorten the scene, or give it words or music.',
    },
    {
      ...whole,
      loss: 0.3 * (fastCaptionShare ?? 0),
      message: `${percent(fastCaptionShare ?? 0)} of the captions run at over ${FASTEST_CAPTION} characters a second.`,
      fix: 'Use a slower voice or shorter words.',
    },
    {
      ...whole,
      loss: 0.6 * ramp(Math.abs((lengthRatio ?? 1) - 1), 0.6, 0.15),
      message: `The video runs for ${seconds(durationMs)}, and ${seconds(requestedMs ?? 0)} was asked for.`,
      fix: `Make the script ${(lengthRatio ?? 1) > 1 ? 'shorter' : 'longer'}.`,
    },
  ];
  const advice = faults.filter(({ loss }) => loss > 0);
  return {
    credit: product(advice.map(({ loss }) => 1 - loss)),
    measures: { lufs, unheardShare, clippedShare, silentShare, fastCaptionShare, lengthRatio },
    advice: lufs === null ? advice.slice(0, 1) : advice,
  };
}
