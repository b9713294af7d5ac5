import { type Evaluation, PART_NAMES, type Part, type PartName } from '../../formats/evaluation.ts';
import { ratio, sum } from './arithmetic.ts';
import { judgeComposition } from './composition.ts';
import type { Evidence, Verdict } from './evidence.ts';
import { judgeShowing } from './showing.ts';
import { judgeSound } from './sound.ts';
import { judgeSoundness } from './soundness.ts';
import { isOnTime, judgeSync } from './sync.ts';
import { viewScene } from './view-scene.ts';

const WEIGHTS: Record<PartName, number> = { soundness: 0.25, sync: 0.25, showing: 0.2, composition: 0.2, sound: 0.1 };
/** These parts are made of the scenes' own credits, so a scene's loss is only its share of the part's. */
const BY_SCENE: PartName[] = ['sync', 'showing', 'composition'];
/** A project with a scene that can't be played gives no video at all. */
const UNPLAYABLE_SHARE = 0.3;

export type Scored = Pick<Evaluation, 'score' | 'durationMs' | 'parts' | 'figures' | 'advice' | 'findings' | 'scenes'>;

const round = (value: number, digits: number): number => Number(value.toFixed(digits));
const roundShare = (value: number | null): number | null => (value === null ? null : round(value, 4));

function toPart({ credit, measures }: Verdict, weight: number): Part {
  const rounded = Object.entries(measures).map(([name, value]) => [name, roundShare(value)]);
  return { score: round(100 * credit, 1), weight, measures: Object.fromEntries(rounded) };
}

/** The score of what was seen and heard. It reads no file and starts no browser. */
export function scoreEvidence(evidence: Evidence): Scored {
  const { findings } = evidence;
  const views = evidence.scenes.map((scene, index) => viewScene(scene, index, evidence));
  const verdicts = {
    soundness: judgeSoundness(views, findings),
    sync: judgeSync(views),
    showing: judgeShowing(views),
    composition: judgeComposition(views, evidence),
    sound: judgeSound(evidence),
  };
  const total = sum(PART_NAMES.map((name) => WEIGHTS[name] * verdicts[name].credit));
  const advice = PART_NAMES.flatMap((part) =>
    verdicts[part].advice.map(({ loss, scene, timeMs, message, fix }) => ({
      cost: (loss * WEIGHTS[part]) / (BY_SCENE.includes(part) ? Math.sqrt(views.length) : 1),
      advice: { part, scene, timeMs: timeMs === null ? null : Math.round(timeMs), message, fix },
    })),
  );
  const entrances = verdicts.sync.entrances.flat();
  const entrancesOnTime = entrances.filter(isOnTime).length;
  const checkErrors = findings.filter(({ severity }) => severity === 'error').length;
  const parts = PART_NAMES.map((name) => [name, toPart(verdicts[name], WEIGHTS[name])]);
  return {
    score: round(100 * total * (views.every(({ things }) => things) ? 1 : UNPLAYABLE_SHARE), 1),
    durationMs: Math.round(sum(views.map(({ durationMs }) => durationMs))),
    parts: Object.fromEntries(parts),
    figures: {
      scenes: views.length,
      withoutFallbackShare: round(views.filter(({ fallback }) => !fallback).length / views.length, 4),
      checkErrors,
      checkWarnings: findings.length - checkErrors,
      textOnlyShare: round(verdicts.showing.textOnlyShare, 4),
      entrances: entrances.length,
      entrancesOnTime,
      entrancesOnTimeShare: roundShare(ratio(entrancesOnTime, entrances.length)),
    },
    advice: advice.sort((a, b) => b.cost - a.cost).map((each) => each.advice),
    findings,
    scenes: views.map(({ index, file, startMs, durationMs, fallback }) => ({
      file,
      startMs: Math.round(startMs),
      durationMs: Math.round(durationMs),
      fallback: fallback ?? null,
      textOnlyShare: round(verdicts.showing.textOnlyShares[index] ?? 0, 4),
      entrances: verdicts.sync.entrances[index] ?? [],
    })),
  };
}
