import { keysIn, keysInName, type Term } from '../../agents/terms.ts';
import { seconds } from '../../formats/seconds.ts';
import { quote } from '../../runtime/inspect/names.ts';
import { combineScenes, mean, ramp, ratio, sum } from './arithmetic.ts';
import { type Entrance, findEntrances, wordingsOf } from './entrances.ts';
import type { Verdict } from './evidence.ts';
import type { SceneView } from './view-scene.ts';

const ON_TIME_MS = 300;
const UNRELATED_MS = 1500;
/** A picture need not hold every noun. */
const ENOUGH_TERMS = 0.5;
const TIMING_WEIGHT = 0.6;
const MOST_LISTED = 5;

export const isOnTime = ({ offsetMs }: Entrance): boolean => Math.abs(offsetMs) <= ON_TIME_MS;

function shownKeys({ content }: SceneView): Set<string> {
  return new Set(
    content.flatMap((thing) =>
      thing.kind === 'text' || thing.kind === 'typeset'
        ? wordingsOf(thing).flatMap(({ text }) =>
            keysIn(thing.kind === 'text' ? text : text.replace(/[^\p{L}\p{N}.]+/gu, ' ')),
          )
        : thing.names.flatMap(keysInName),
    ),
  );
}

function judgeScene(view: SceneView) {
  const entrances = findEntrances(view);
  const shown = shownKeys(view);
  const keyTerms = [...new Map(view.terms.filter(({ isKey }) => isKey).map((term) => [term.key, term])).values()];
  const missing = keyTerms.filter(({ key }) => !shown.has(key));
  const coverage = view.content.length ? ramp(1 - (ratio(missing.length, keyTerms.length) ?? 0), ENOUGH_TERMS, 0) : 0;
  const timed = mean(entrances.map(({ offsetMs }) => ramp(Math.abs(offsetMs), ON_TIME_MS, UNRELATED_MS)));
  // The right things, all there from the start, are half as good as the same things on their words.
  const timing = timed ?? (keyTerms.length > 0 ? coverage / 2 : coverage);
  const credit = TIMING_WEIGHT * timing + (1 - TIMING_WEIGHT) * coverage;
  return { ...view, entrances, shown, keyTerms, missing, coverage, timing, credit };
}

function adviceFor(scene: ReturnType<typeof judgeScene>): Verdict['advice'] {
  const { index, startMs, entrances, missing, keyTerms, coverage, timing } = scene;
  const advice: Verdict['advice'] = entrances
    .filter((entrance) => !isOnTime(entrance))
    .map(({ label, word, timeMs, offsetMs }) => ({
      scene: index,
      timeMs,
      loss: (TIMING_WEIGHT * ramp(Math.abs(offsetMs), UNRELATED_MS, ON_TIME_MS)) / entrances.length,
      message: `${quote(label)} comes in ${seconds(Math.abs(offsetMs))} ${offsetMs > 0 ? 'after' : 'before'} the word ${quote(word)}.`,
      fix: `Cue its entrance on ${quote(word)}.`,
    }));
  const place = { scene: index, timeMs: startMs };
  if (entrances.length === 0 && timing < 1) {
    const message = 'Nothing that the narration names comes in while it speaks.';
    advice.push({ ...place, loss: TIMING_WEIGHT * (1 - timing), message, fix: 'Bring each thing in on its word.' });
  }
  if (coverage < 1 && missing.length > 0) {
    const list = missing.slice(0, MOST_LISTED).map(({ text }) => quote(text));
    advice.push({
      ...place,
      loss: (1 - TIMING_WEIGHT) * (1 - coverage),
      message: `${missing.length} of ${keyTerms.length} key terms are not shown, such as ${list.join(', ')}.`,
      fix: 'Show and label what the narration speaks of.',
    });
  }
  return advice;
}

/** Whether the picture has what the words speak of, when they speak of it. */
export function judgeSync(views: SceneView[]): Verdict & { entrances: Entrance[][] } {
  const scenes = views.map(judgeScene);
  const entrances = scenes.flatMap((scene) => scene.entrances);
  const offsets = entrances.map(({ offsetMs }) => Math.abs(offsetMs)).sort((a, b) => a - b);
  const everShown = (terms: Term[]) => {
    const keys = [...new Set(terms.map(({ key }) => key))];
    return ratio(keys.filter((key) => scenes.some(({ shown }) => shown.has(key))).length, keys.length);
  };
  const keyTerms = scenes.flatMap((scene) => scene.keyTerms);
  return {
    credit: combineScenes(scenes),
    measures: {
      entrances: entrances.length,
      onTimeShare: ratio(entrances.filter(isOnTime).length, entrances.length),
      medianOffsetMs: offsets[offsets.length >> 1] ?? null,
      termsInSceneShare: ratio(keyTerms.length - sum(scenes.map(({ missing }) => missing.length)), keyTerms.length),
      termsShownShare: everShown(keyTerms),
      numbersShownShare: everShown(keyTerms.filter(({ isNumber }) => isNumber)),
    },
    advice: scenes.filter(({ things }) => things).flatMap(adviceFor),
    entrances: scenes.map((scene) => scene.entrances),
  };
}
