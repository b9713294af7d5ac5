import { CRITERION_NAMES, describeJudge } from '../../evals/judge/wording.ts';
import type { SuiteOutcome } from '../../evals/suite/run-suite.ts';
import {
  describeChange,
  describeComparison,
  describeCounts,
  describeFigures,
  STATUS_WORDS,
} from '../../evals/suite/wording.ts';
import { CRITERIA, type Judgement } from '../../formats/judgement.ts';
import { displayPath } from '../../pipeline/files/paths.ts';
import { formatUsd } from '../../pipeline/models/prices.ts';

export function formatJudgement({ model, rubric, quiz, problems, costUsd }: Judgement): string {
  const ratings = rubric
    ? CRITERIA.map((name) => `${rubric[name].rating}/5  ${CRITERION_NAMES[name]}: ${rubric[name].reason}`)
    : [];
  const marks = quiz
    ? [
        `Quiz: ${quiz.rightFromPictures} of ${quiz.questions.length} right from the pictures alone, ${quiz.rightWithoutVideo} with no video.`,
      ]
    : [];
  const head = `Model judgement, ${describeJudge(model)}${costUsd ? ` for ${formatUsd(costUsd)}` : ''}; no part of the score:`;
  return [head, ...ratings, ...marks, ...problems].join('\n  ');
}

function judgedLine({ rubric, quiz }: Judgement): string {
  const mean = rubric && CRITERIA.reduce((total, name) => total + rubric[name].rating, 0) / CRITERIA.length;
  const marks =
    quiz &&
    `quiz ${quiz.rightFromPictures} of ${quiz.questions.length} from pictures, ${quiz.rightWithoutVideo} without`;
  return `model-judged: ${[mean && `${mean.toFixed(1)}/5`, marks].filter(Boolean).join(', ') || 'no usable reply'}`;
}

export function formatSuite(outcome: SuiteOutcome): string {
  const { cases, comparison, figures } = outcome;
  const width = Math.max(...cases.map(({ name }) => name.length));
  const rows = cases.map(({ name, status, score, judgement }) => {
    const change = comparison?.cases.find((one) => one.name === name);
    const notes = [
      status !== 'scored' && STATUS_WORDS[status],
      change && describeChange(change),
      judgement && judgedLine(judgement),
    ];
    return `${score.toFixed(1).padStart(5)}  ${name.padEnd(width)}  ${notes.filter(Boolean).join('; ')}`.trimEnd();
  });
  const missing = comparison?.cases.filter(({ verdict }) => verdict === 'missing') ?? [];
  const requests = cases.flatMap((one) => one.requests ?? []).map(({ request, reply }) => `  ${request} → ${reply}`);
  const waiting = [
    'Give each request to a model, save its answer under the name beside it, and run this command again:',
    ...requests,
  ];
  return [
    ...rows,
    ...missing.map((change) => `    -  ${change.name.padEnd(width)}  ${describeChange(change)}`),
    '',
    `Mean score ${outcome.score.toFixed(1)}. ${describeCounts(outcome)}`,
    ...(figures
      ? [
          `Of those scored: ${describeFigures(figures)
            .map((figure) => figure.join(' '))
            .join(', ')}.`,
        ]
      : []),
    ...(comparison ? [describeComparison(comparison)] : []),
    ...(requests.length > 0 ? waiting : []),
    displayPath(outcome.results),
    displayPath(outcome.page),
  ].join('\n');
}
