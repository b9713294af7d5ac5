import type { Finding } from '../../formats/report.ts';
import { overTime, product, sum } from './arithmetic.ts';
import type { Verdict } from './evidence.ts';
import type { SceneView } from './view-scene.ts';

/** Composition measures these, in ways that an ornament can't satisfy. */
const JUDGED_ELSEWHERE = ['no-motion', 'empty-stretch', 'bunched', 'text-too-brief'];
/** The share of the part that a finding takes: when it is brief, and when it lasts for its whole scene. */
const LOSS = { firstError: [0.28, 0.4], furtherError: [0.04, 0.1], warning: [0.01, 0.04] } as const;
/** If every scene fell back. */
const FALLBACK_LOSS = 0.6;

function faultsOf(view: SceneView, findings: Finding[]): Verdict['advice'] {
  const { index, startMs, durationMs, things, content } = view;
  const shareOf = (finding: Finding) => Math.min(1, (finding.durationMs ?? durationMs) / durationMs);
  const own = findings
    .filter(({ scene, rule }) => scene === index && !JUDGED_ELSEWHERE.includes(rule))
    .sort((a, b) => a.severity.localeCompare(b.severity) || shareOf(b) - shareOf(a));
  const faults = own.map((finding, rank) => {
    const { severity, rule, timeMs, message, fix } = finding;
    const [least, most] = severity === 'warning' ? LOSS.warning : rank === 0 ? LOSS.firstError : LOSS.furtherError;
    const loss = !things && rank === 0 ? 1 : least + (most - least) * shareOf(finding);
    return { scene: index, timeMs, loss, message: `${rule}: ${message}`, fix: fix ?? '' };
  });
  if (!things || content.length > 0 || own.some(({ rule }) => rule === 'blank')) return faults;
  const message = 'The scene shows nothing but ornament.';
  const fix = 'Draw what the narration speaks of.';
  return [...faults, { scene: index, timeMs: startMs, loss: LOSS.firstError[1], message, fix }];
}

/** Whether it plays, free of faults, as it was meant to be made. */
export function judgeSoundness(views: SceneView[], findings: Finding[]): Verdict {
  const faults = views.flatMap((view) => faultsOf(view, findings));
  const fallbacks = views.flatMap(({ index, startMs, file, fallback }) => {
    const fix = `Revise the scene to ask the model again, or edit ${file}.`;
    return fallback
      ? { scene: index, timeMs: startMs, loss: FALLBACK_LOSS / views.length, message: fallback, fix }
      : [];
  });
  const errors = findings.filter(({ severity }) => severity === 'error');
  const errorShare = ({ index, durationMs }: SceneView) =>
    Math.min(
      1,
      Math.max(0, ...errors.map((error) => (error.scene === index ? (error.durationMs ?? durationMs) : 0))) /
        durationMs,
    );
  return {
    credit: product(faults.map(({ loss }) => 1 - loss)) * (1 - sum(fallbacks.map(({ loss }) => loss))),
    measures: {
      unplayableScenes: views.filter(({ things }) => !things).length,
      errors: errors.length,
      warnings: findings.length - errors.length,
      errorTimeShare: overTime(views, errorShare),
      fallbackScenes: fallbacks.length,
    },
    advice: [...faults, ...fallbacks],
  };
}
