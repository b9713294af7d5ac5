import { cueKey, findPhrase } from '../../../design/find-cue.ts';
import { singularForms } from '../../../design/icons/singular-forms.ts';
import type { Canvas, SceneReading } from './shot.ts';

/** When the narration first says a text, word for word, at or after `fromMs`. */
export function findSpoken(text: string, { words }: SceneReading, fromMs = 0): number | undefined {
  if (!cueKey(text)) return undefined;
  return findPhrase(text, words)
    .map(([first]) => words[first]?.startMs ?? 0)
    .find((ms) => ms >= fromMs);
}

/** When the narration first names a text: word for word, or else by one of its nouns or verbs. */
export function findMention(text: string, scene: SceneReading, fromMs = 0): number | undefined {
  const forms = new Set(
    text
      .split(/\s+/)
      .map(cueKey)
      .filter((key) => key.length > 2)
      .flatMap(singularForms),
  );
  const named = () =>
    scene.tokens.find(({ pos, lower, lemma, startMs }) => {
      const isContent = pos === 'noun' || pos === 'verb' || (pos === 'other' && lower.length > 4);
      return startMs >= fromMs && isContent && (forms.has(cueKey(lower)) || forms.has(lemma));
    });
  return findSpoken(text, scene, fromMs) ?? named()?.startMs;
}

/** The mention of each text in turn, each after the one before. */
export function findMentions(texts: readonly string[], scene: SceneReading): (number | undefined)[] {
  let fromMs = 0;
  return texts.map((text) => {
    const ms = findMention(text, scene, fromMs);
    if (ms !== undefined) fromMs = ms + 1;
    return ms;
  });
}

/** A time for every part: its mention, or else evenly between its neighbours. The first is there from the start. */
export function fillTimes(mentions: readonly (number | undefined)[], { startMs, endMs, latestMs }: Canvas): number[] {
  const lastMs = Math.max(startMs, endMs - 1200);
  const times: number[] = [];
  mentions.forEach((ms, at) => {
    const before = times.at(-1);
    const next = mentions.findIndex((other, index) => index > at && other !== undefined);
    const gapMs =
      next < 0
        ? ((lastMs - (before ?? 0)) * 0.7) / (mentions.length - at)
        : ((mentions[next] ?? 0) - (before ?? 0)) / (next - at + 1);
    times.push(
      before === undefined
        ? startMs
        : Math.max(
            before,
            ms === undefined ? Math.min(lastMs, Math.round(before + Math.min(gapMs, 1200))) : Math.min(latestMs, ms),
          ),
    );
  });
  return times;
}
