import { counted } from '../../../formats/counted.ts';
import type { Evaluation } from '../../../formats/evaluation.ts';
import { CRITERIA, type Judgement } from '../../../formats/judgement.ts';
import { seconds } from '../../../formats/seconds.ts';
import type { CaseChange, CaseResult } from '../../../formats/suite-results.ts';
import { html } from '../../../pipeline/files/html.ts';
import { formatUsd } from '../../../pipeline/models/prices.ts';
import { projectFiles } from '../../../pipeline/project/project-files.ts';
import { CRITERION_NAMES, describeJudge } from '../../judge/wording.ts';
import { describeChange, describeFigures, STATUS_WORDS } from '../wording.ts';
import type { CaseMedia } from './case-media.ts';
import { partBars, toneOf } from './score-marks.ts';

const NOTES_SHOWN = 5;

interface Note {
  kind: string;
  tone: string;
  scene?: number | null;
  timeMs?: number | null;
  message: string;
  fix?: string | null;
}

function notesOf({ findings, advice, notices }: Evaluation): Note[] {
  const found = (severity: string, tone: string) =>
    findings
      .filter((finding) => finding.severity === severity)
      .map((finding) => ({ ...finding, kind: finding.rule, tone }));
  const others = advice.filter(({ message }) => !findings.some((finding) => message.includes(finding.message)));
  const warnings = notices.filter(({ level }) => level === 'warning');
  return [
    ...found('error', 'poor'),
    ...others.map((one) => ({ ...one, kind: one.part, tone: 'plain' })),
    ...found('warning', 'fair'),
    ...warnings.map(({ message }) => ({ kind: 'warning', tone: 'fair', message })),
  ];
}

function noteList(notes: Note[]) {
  const items = notes.map(({ kind, tone, scene, timeMs, message, fix }) => {
    const place = [typeof scene === 'number' && `scene ${scene}`, typeof timeMs === 'number' && seconds(timeMs)];
    return html`<li><span class="tag ${tone}">${kind}</span> <small>${place.filter(Boolean).join(' · ')}</small>
      <p dir="auto">${message}${fix && html` <span class="quiet">${fix}</span>`}</p></li>`;
  });
  return html`<ul class="notes">${items}</ul>`;
}

function findingsOf(evaluation: Evaluation) {
  const notes = notesOf(evaluation);
  const rest = notes.slice(NOTES_SHOWN);
  return html`<h3>Findings</h3>
    ${notes.length > 0 ? noteList(notes.slice(0, NOTES_SHOWN)) : html`<p class="quiet">None.</p>`}
    ${rest.length > 0 && html`<details><summary>${rest.length} more</summary>${noteList(rest)}</details>`}`;
}

function factsOf({ durationMs, figures, cost }: Evaluation): string {
  const facts = [
    seconds(durationMs),
    counted(figures.scenes, 'scene'),
    ...describeFigures(figures).map((figure) => figure.join(' ')),
    cost.calls > 0 && `${cost.estimated ? 'about ' : ''}${cost.tokens.toLocaleString('en-US')} tokens`,
    cost.calls > 0 && counted(cost.repairs, 'repair'),
    cost.costUsd && formatUsd(cost.costUsd),
  ];
  return facts.filter(Boolean).join(' · ');
}

function judgementOf({ model, rubric, quiz, problems }: Judgement) {
  const ratings =
    rubric &&
    CRITERIA.map(
      (name) =>
        html`<tr><th>${CRITERION_NAMES[name]}</th><td><b>${rubric[name].rating}</b>/5</td><td dir="auto">${rubric[name].reason}</td></tr>`,
    );
  const questions = quiz?.questions.map(({ question, choices, answer, fromPictures, withoutVideo }) => {
    const mark = (given: number) => (given === answer ? 'right' : 'wrong');
    return html`<li dir="auto">${question} <b>${choices[answer]}</b>
      <span class="quiet">From the pictures: ${mark(fromPictures)}. With no video: ${mark(withoutVideo)}.</span></li>`;
  });
  return html`<section class="judge"><h3>Model judgement <small>${describeJudge(model)}; no part of the score</small></h3>
    ${ratings && html`<table>${ratings}</table>`}
    ${quiz && html`<details><summary>Quiz: ${quiz.rightFromPictures} of ${quiz.questions.length} right from the pictures alone, ${quiz.rightWithoutVideo} with no video</summary><ol>${questions}</ol></details>`}
    ${problems.map((problem) => html`<p class="quiet">${problem}</p>`)}</section>`;
}

export function caseCard(one: CaseResult, { video, poster, sheet }: CaseMedia, change: CaseChange | undefined) {
  const { name, prompt, script, tags, status, score, parts, error, requests, evaluation, judgement, project } = one;
  const body =
    evaluation &&
    parts &&
    html`<div class="body">
    <div>
      ${video && html`<video controls preload="none" aria-label="The video of ${name}" ${poster && html`poster="${poster}"`} src="${video}"></video>`}
      <p class="quiet facts">${factsOf(evaluation)} · <a href="${project}/${projectFiles.mp4}">full-size video</a></p>
    </div>
    <div>${partBars(parts)}${findingsOf(evaluation)}</div>
  </div>`;
  const awaited = requests?.map(({ request, reply }) => `${request} → ${reply}`).join('\n');
  return html`<article id="case-${name}">
    <header>
      <div class="score ${toneOf(score)}">${score.toFixed(1)}</div>
      <div>
        <h2>${name} ${status !== 'scored' && html`<span class="tag poor">${STATUS_WORDS[status]}</span>`}
          ${tags.map((tag) => html`<span class="tag plain">${tag}</span> `)}</h2>
        <p dir="auto">${prompt ?? script}</p>
        ${change && html`<p class="change ${change.verdict}">${describeChange(change)}</p>`}
      </div>
    </header>
    ${error && html`<pre class="poor">${status === 'scored' && 'Not judged: '}${error.message}</pre>`}
    ${awaited && html`<h3>Awaiting replies</h3><pre class="fair">${awaited}</pre>`}
    ${body}
    ${sheet && html`<details open><summary>Contact sheet</summary><img alt="Frames of ${name}, in order" src="${sheet}"></details>`}
    ${judgement && judgementOf(judgement)}
  </article>`;
}
