import { InputError } from '../../../formats/errors.ts';
import type { Word } from '../../../formats/narration.ts';
import type { Run } from '../../../formats/progress.ts';
import { type AlignedWord, alignWords, type Reference } from '../align/align-words.ts';
import { DIMENSIONS, type Features } from '../align/features.ts';
import { FRAME_MS } from '../align/spectrum.ts';

/** Any speech fits any text somewhat. A true reading has measured 0.09 or more above that, and other text under 0.04. */
const LEAST_LIKENESS_ABOVE_CHANCE = 0.045;
/** Fewer words than this can fit or miss by luck. */
const LEAST_WORDS_TO_JUDGE = 12;
const CHANCE_SAMPLE_FRAMES = 6000;
const LEAST_STRAY_MS = 1500;
/** Of the time that a scene would take at the reader's pace. */
const LEAST_SHARE_OF_LENGTH = 0.5;

const lengthMs = (words: Word[]) => words.reduce((sum, word) => sum + word.endMs - word.startMs, 0);
const meanLikeness = (words: AlignedWord[]) => {
  const said = words.filter((word) => word.endMs > word.startMs);
  return said.reduce((sum, word) => sum + word.likeness, 0) / Math.max(1, said.length);
};
const opening = (words: AlignedWord[]) =>
  `"${words
    .slice(0, 6)
    .map((word) => word.text)
    .join(' ')}…"`;
const clock = (timeMs: number) =>
  `${Math.floor(timeMs / 60_000)}:${`${Math.floor(timeMs / 1000) % 60}`.padStart(2, '0')}`;

/** How well the recording fits the same words in the wrong order. */
async function likenessByChance(heard: Features, reference: Reference, run: Run): Promise<number> {
  const frames = Math.min(heard.frames, CHANCE_SAMPLE_FRAMES);
  const sample = { frames, vectors: heard.vectors.subarray(0, frames * DIMENSIONS), presence: heard.presence };
  const words = reference.words.filter((word) => word.startMs < frames * FRAME_MS * 1.2).reverse();
  return meanLikeness(await alignWords(sample, { ...reference, words }, run.signal));
}

/** Throws if the recording is plainly not of the script, and warns of each place where it strays from it. */
export async function judgeMatch(
  recording: { name: string; heard: Features },
  reference: Reference,
  scenes: AlignedWord[][],
  run: Run,
): Promise<void> {
  const { name, heard } = recording;
  const warn = (message: string) => run.onProgress?.({ type: 'notice', level: 'warning', message });
  const mismatch = (cause: string) =>
    new InputError(
      'voiceover-mismatch',
      `The recording ${name} does not match the script: ${cause}. Record the whole narration, as direction.json has ` +
        'it, with no music behind it, or change the script to what you said.',
      { file: name },
    );
  const words = scenes.flat();
  const speechMs = (fromMs: number, toMs: number) =>
    heard.presence.subarray(fromMs / FRAME_MS, toMs / FRAME_MS).reduce((sum, share) => sum + share, 0) * FRAME_MS;
  const spokenMs = speechMs(0, heard.frames * FRAME_MS);
  const expectedMs = lengthMs(reference.words);
  if (spokenMs < Math.min(500, expectedMs / 4)) throw mismatch('no speech was found in it');
  if (spokenMs < expectedMs / 3 || spokenMs > expectedMs * 3 + 5000) {
    throw mismatch(
      `it has ${Math.round(spokenMs / 1000)} s of speech, and the script takes about ${Math.round(expectedMs / 1000)} s`,
    );
  }

  const canJudge = (some: AlignedWord[]) => reference.features && some.length >= LEAST_WORDS_TO_JUDGE;
  const chance = canJudge(words) ? await likenessByChance(heard, reference, run) : 0;
  const fits = (some: AlignedWord[]) => !canJudge(some) || meanLikeness(some) - chance >= LEAST_LIKENESS_ABOVE_CHANCE;
  const isMissing = (own: AlignedWord[]) => own.filter((word) => !word.heard).length > own.length / 2;
  if (!fits(words) && !scenes.some((own) => canJudge(own) && !isMissing(own) && meanLikeness(own) - chance > 0.12)) {
    throw mismatch(`its words are not those of ${opening(words)}`);
  }
  // The aligner may squeeze a scene that was left out into the edges of its neighbours, rather than pass over it.
  const isSqueezed = (own: AlignedWord[]) => {
    const first = own[0] ? words.indexOf(own[0]) : -1;
    const ownMs = lengthMs(reference.words.slice(first, first + own.length));
    const paceElsewhere = (lengthMs(words) - lengthMs(own)) / (expectedMs - ownMs);
    return !fits(own) && lengthMs(own) < LEAST_SHARE_OF_LENGTH * paceElsewhere * ownMs;
  };
  const missing = scenes.findIndex((own) => own.length >= 4 && (isMissing(own) || isSqueezed(own)));
  if (missing >= 0) throw mismatch(`scene ${missing}, ${opening(scenes[missing] ?? [])}, was not found in it`);

  scenes.forEach((own, index) => {
    const unheard = own.filter((word) => !word.heard);
    if (fits(own) && unheard.length < Math.max(3, own.length / 10)) return;
    warn(
      `From ${clock(own[0]?.startMs ?? 0)}, ${name} seems to differ from the words of scene ${index}, ` +
        `${opening(fits(own) ? unheard : own)}, so its cues and captions may be off. Change the script to what you said.`,
    );
  });
  for (let index = 0; index <= words.length; index++) {
    const fromMs = words[index - 1]?.endMs ?? 0;
    if (speechMs(fromMs, words[index]?.startMs ?? heard.frames * FRAME_MS) < LEAST_STRAY_MS) continue;
    warn(
      `After ${clock(fromMs)}, ${name} has speech or noise that is not in the script. It is kept, without captions.`,
    );
  }
}
