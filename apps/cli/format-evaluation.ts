import { counted } from '../../formats/counted.ts';
import { type Advice, type Cost, type Evaluation, PART_NAMES, type PartName } from '../../formats/evaluation.ts';
import { seconds } from '../../formats/seconds.ts';
import { formatUsd } from '../../pipeline/models/prices.ts';
import { formatLength } from './format-length.ts';

const MOST_LISTED = 8;

const percent = (share?: number | null): string => `${Math.round(100 * (share ?? 0))}%`;

function summaries({ parts, figures }: Evaluation): Record<PartName, string> {
  const { checkErrors, checkWarnings, withoutFallbackShare, entrancesOnTime, entrances, textOnlyShare } = figures;
  const { frameUse, deadShare } = parts.composition.measures;
  const { lufs, lengthRatio } = parts.sound.measures;
  const terms = parts.sync.measures.termsInSceneShare;
  return {
    soundness: `${counted(checkErrors, 'error')}, ${counted(checkWarnings, 'warning')}; ${percent(withoutFallbackShare)} of scenes without fallback`,
    sync: `${entrancesOnTime} of ${counted(entrances, 'entrance')} within 300 ms${terms === null ? '' : `; ${percent(terms)} of key terms shown`}`,
    showing: `only text for ${percent(textOnlyShare)} of the time`,
    composition: `${percent(frameUse)} of the frame used; ${percent(deadShare)} dead time`,
    sound: `${lufs === null ? 'silent' : `${lufs} LUFS`}${lengthRatio ? `; ${percent(lengthRatio)} of the length asked for` : ''}`,
  };
}

function costLine({ calls, tokens, estimated, costUsd, repairs, firstTryShare, wallMs }: Cost): string {
  const used = [
    counted(calls, 'call'),
    `${estimated ? 'about ' : ''}${tokens.toLocaleString('en-US')} tokens`,
    costUsd !== null && formatUsd(costUsd),
    counted(repairs, 'repair'),
    firstTryShare !== null && `${percent(firstTryShare)} of scenes at the first try`,
  ];
  const models = calls > 0 ? used.filter(Boolean).join(', ') : 'no model calls';
  return `Cost: ${models}${wallMs === null ? '' : `; the last make took ${formatLength(wallMs)}`}.`;
}

function listAdvice({ part, scene, timeMs, message, fix }: Advice, index: number): string {
  const place = `${scene === null ? '' : `, scene ${scene}`}${timeMs === null ? '' : ` at ${seconds(timeMs)}`}`;
  return `${index + 1}. ${part}${place}: ${message.replaceAll('\n', '\n   ')}${fix && `\n   Fix: ${fix}`}`;
}

/** What `eval <project>` prints. */
export function formatEvaluation(evaluation: Evaluation): string {
  const { title, score, durationMs, parts, advice, cost } = evaluation;
  const summary = summaries(evaluation);
  const rest = advice.length - MOST_LISTED;
  return [
    `${title} (${formatLength(durationMs)}): ${score.toFixed(1)} of 100`,
    '',
    ...PART_NAMES.map((name) => `  ${name.padEnd(11)} ${parts[name].score.toFixed(0).padStart(3)}  ${summary[name]}`),
    '',
    ...(advice.length > 0
      ? ['To mend, costliest first:', ...advice.slice(0, MOST_LISTED).map(listAdvice)]
      : ['Nothing to mend.']),
    ...(rest > 0 ? [`--json lists ${rest} more.`] : []),
    '',
    costLine(cost),
  ].join('\n');
}
