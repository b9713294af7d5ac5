import { wordsIn } from '../../agents/terms.ts';
import { cueKey } from '../../design/find-cue.ts';
import { seconds } from '../../formats/seconds.ts';
import { lengthOf } from '../../formats/stretch.ts';
import { combineScenes, joinStretches, longest, overTime, percent, ratio, sum } from './arithmetic.ts';
import type { Verdict } from './evidence.ts';
import type { Glance, SceneView } from './view-scene.ts';

/** Fewer words are a label, which should match the narration. */
const LEAST_ECHO_WORDS = 3;
const ECHO_SHARE = 0.7;
/** What a moment of text alone loses. It loses the rest if the text only repeats the voice. */
const TEXT_LOSS = 0.75;

const hasPicture = ({ shown }: Glance): boolean => shown.some(({ thing }) => thing.role === 'picture');
const hasText = ({ shown }: Glance): boolean => shown.some(({ thing }) => thing.role === 'text');

function judgeScene(view: SceneView) {
  const { glances, durationMs, words } = view;
  const spoken = new Set(words.flatMap(({ text }) => wordsIn(text)).map(cueKey));
  const telling = glances.filter((glance) => !hasPicture(glance) && hasText(glance));
  const texts = telling.flatMap(({ shown }) => shown.map(({ state }) => wordsIn(state.text ?? '')));
  const echoes = texts.filter(
    (text) =>
      text.length >= LEAST_ECHO_WORDS &&
      text.filter((word) => spoken.has(cueKey(word))).length >= ECHO_SHARE * text.length,
  );
  const [written, echoed] = [texts.flat().length, echoes.flat().length];
  const shareOf = (some: Glance[]) => Math.min(1, sum(some.map(lengthOf)) / durationMs);
  const [textOnlyShare, pictureShare] = [shareOf(telling), shareOf(glances.filter(hasPicture))];
  const echoShare = ratio(echoed, written) ?? 0;
  const credit = pictureShare + textOnlyShare * (1 - TEXT_LOSS) * (1 - echoShare);
  return { ...view, telling, written, echoed, echoShare, textOnlyShare, pictureShare, credit };
}

function adviceFor(scene: ReturnType<typeof judgeScene>): Verdict['advice'] {
  const { index, startMs, durationMs, telling, textOnlyShare, echoShare, credit } = scene;
  const worst = longest(joinStretches(telling));
  if (!worst || lengthOf(worst) < 1000) return [];
  const echo = echoShare > 0 ? `, and ${percent(echoShare)} of it repeats the narration` : '';
  return [
    {
      scene: index,
      timeMs: startMs + worst.fromMs,
      loss: 1 - credit,
      message: `There is only text, or text with icons that never change, for ${seconds(textOnlyShare * durationMs)} of ${seconds(durationMs)}${echo}.`,
      fix: 'Draw what happens: move, link or change the things, or chart the numbers.',
    },
  ];
}

/** Whether there is a picture to look at, and not only words to read. */
export function judgeShowing(views: SceneView[]): Verdict & { textOnlyShares: number[]; textOnlyShare: number } {
  const scenes = views.map(judgeScene);
  const textOnlyShare = overTime(scenes, (scene) => scene.textOnlyShare);
  return {
    credit: combineScenes(scenes),
    measures: {
      textOnlyShare,
      pictureShare: overTime(scenes, ({ pictureShare }) => pictureShare),
      echoShare: ratio(sum(scenes.map(({ echoed }) => echoed)), sum(scenes.map(({ written }) => written))),
    },
    advice: scenes.flatMap(adviceFor),
    textOnlyShare,
    textOnlyShares: scenes.map((scene) => scene.textOnlyShare),
  };
}
