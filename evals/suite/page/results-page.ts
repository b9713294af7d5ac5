import { PART_NAMES } from '../../../formats/evaluation.ts';
import type { SuiteResults } from '../../../formats/suite-results.ts';
import { html } from '../../../pipeline/files/html.ts';
import { describeChange, describeComparison, describeCounts, describeFigures, STATUS_WORDS } from '../wording.ts';
import { caseCard } from './case-card.ts';
import type { CaseMedia } from './case-media.ts';
import { pageStyle } from './page-style.ts';
import { bar, partBars, toneOf } from './score-marks.ts';

/** No script runs, and nothing is fetched. */
const POLICY = "default-src 'none'; img-src data:; media-src data:; style-src 'unsafe-inline'";

const changeOf = ({ comparison }: SuiteResults, name: string) =>
  comparison?.cases.find((change) => change.name === name);

function overview(results: SuiteResults) {
  const rows = results.cases.map(({ name, status, score, parts }) => {
    const change = changeOf(results, name);
    const cells = parts
      ? PART_NAMES.map((part) => html`<td class="part ${toneOf(parts[part])}">${Math.round(parts[part])}</td>`)
      : html`<td colspan="${PART_NAMES.length}" class="part poor">${STATUS_WORDS[status]}</td>`;
    return html`<tr><th><a href="#case-${name}">${name}</a></th><td class="total"><b>${score.toFixed(1)}</b>${bar(score)}</td>
      ${cells}${change && html`<td class="change ${change.verdict}">${describeChange({ ...change, parts: {} })}</td>`}</tr>`;
  });
  const heads = PART_NAMES.map((part) => html`<th class="part">${part}</th>`);
  return html`<nav aria-label="Cases, worst first"><table>
    <thead><tr><th>case, worst first</th><th>score</th>${heads}${results.comparison && html`<th>baseline</th>`}</tr></thead>
    <tbody>${rows}</tbody></table></nav>`;
}

/** One file that holds a whole run: it can be sent, and opened with no network. */
export function resultsPage(results: SuiteResults, media: ReadonlyMap<string, CaseMedia>): string {
  const { title, score, parts, agents, figures, comparison, cases } = results;
  const maker = [agents.provider, agents.model, agents.quality && `${agents.quality} quality`].filter(Boolean);
  const tiles = figures && describeFigures(figures).map(([value, name]) => html`<li><b>${value}</b> ${name}</li>`);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}: ${score.toFixed(1)}</title>
${pageStyle}
</head>
<body>
<header class="top">
  <div>
    <p class="quiet">Scenewright eval · ${maker.join(' · ')}</p>
    <h1 dir="auto">${title}</h1>
    <p><span class="mean ${toneOf(score)}">${score.toFixed(1)}</span> <span class="quiet">mean score of 100</span></p>
    <p>${describeCounts(results)}</p>
  </div>
  ${partBars(parts)}
</header>
${comparison && html`<p class="verdict ${comparison.regressions.length > 0 ? 'poor' : 'good'}">${describeComparison(comparison)}</p>`}
${tiles && html`<p class="quiet caption">Over the scored cases</p><ul class="figures">${tiles}</ul>`}
${overview(results)}
<main>${cases.map((one) => caseCard(one, media.get(one.name) ?? {}, changeOf(results, one.name)))}</main>
</body>
</html>
`.markup;
}
