import { type BatchRow, type BatchSummary, ROW_STATUSES } from '../../../formats/batch.ts';
import { outputFormatOf } from '../../../formats/output-format.ts';
import { html } from '../../files/html.ts';
import { formatUsd } from '../../models/prices.ts';
import { batchFiles } from '../batch-folder.ts';
import { galleryStyle } from './gallery-style.ts';

const addressOf = (path: string) => path.split('/').map(encodeURIComponent).join('/');
const link = (path: string, text: string) => html`<a href="${addressOf(path)}">${text}</a>`;
const notes = (warnings: string[]) => warnings.map((warning) => html`<p class="note">${warning}</p>`);

function clock(timeMs: number): string {
  const seconds = Math.max(1, Math.round(timeMs / 1000));
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** No video is loaded until it is played, so that a page of thousands opens. */
function screen({ name, output, poster, title }: BatchRow) {
  if (!output) return html`<div class="screen">Stopped before the video, as asked</div>`;
  const format = outputFormatOf(output);
  if (format === '.gif') return html`<img class="screen" loading="lazy" src="${addressOf(output)}" alt="${name}">`;
  if (format === '.png') return html`<div class="screen">One picture a frame</div>`;
  return html`<video class="screen" controls preload="none" aria-label="${title ?? name}" src="${addressOf(output)}"${
    poster && html` poster="${addressOf(poster)}"`
  }></video>`;
}

function card(one: BatchRow) {
  const { row, name, title, output, durationMs, costUsd, warnings } = one;
  const facts = [`Row ${row}`, title?.toLowerCase() !== name.toLowerCase() && title, costUsd && formatUsd(costUsd)];
  const count = warnings.length === 1 ? '1 warning' : `${warnings.length} warnings`;
  return html`
<li id="row-${row}">${screen(one)}${durationMs && html`<span class="length">${clock(durationMs)}</span>`}<div class="about">
  <h3 dir="auto">${name}</h3>
  <p class="quiet">${facts.filter(Boolean).map((fact, index) => html`${index > 0 && ' · '}<bdi>${fact}</bdi>`)}</p>
  <p class="links">${output && outputFormatOf(output) !== '.png' && link(output, 'Video')} ${link(`${name}/`, 'Folder')}</p>
  ${warnings.length > 0 && html`<details><summary>${count}</summary>${notes(warnings)}</details>`}
</div></li>`;
}

function line({ row, name, status, error, warnings }: BatchRow) {
  return html`
<li id="row-${row}"><span class="quiet">Row ${row}</span><span class="tag ${status}">${status}</span><b dir="auto">${name}</b>
  <div><p>${error?.message}</p>${notes(warnings)}</div></li>`;
}

/** A page that plays the videos from their folders. It has no script, and asks the network for nothing. */
export function galleryPage({ source, counts, warnings, rows }: BatchSummary): string {
  const done = rows.filter(({ status }) => status === 'done');
  const pending = rows.filter(({ status }) => status === 'pending');
  const faulty = rows.filter(({ error }) => error);
  const lengthMs = done.reduce((sum, { durationMs = 0 }) => sum + durationMs, 0);
  const costUsd = rows.reduce((sum, row) => sum + (row.costUsd ?? 0), 0);
  const tags = ROW_STATUSES.map((is) => counts[is] > 0 && html`<span class="tag ${is}">${counts[is]} ${is}</span>`);
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="script-src 'none'; object-src 'none'; base-uri 'none'">
<title>${source}: ${counts.done} of ${rows.length} done</title>
${galleryStyle}
<header>
  <h1>${source}</h1>
  <p class="facts">${tags}
    ${lengthMs > 0 && html`<span>${clock(lengthMs)} of video</span>`}
    ${costUsd > 0 && html`<span>${formatUsd(costUsd)} for models</span>`}
    <span>${link(batchFiles.csv, 'CSV')} · ${link(batchFiles.json, 'JSON')}</span></p>
  ${notes(warnings)}
</header>
<main>
${faulty.length > 0 && html`<h2>Not made</h2><ul class="rows">${faulty.map(line)}</ul>`}
${done.length > 0 && html`<h2>Videos</h2><ul class="videos">${done.map(card)}</ul>`}
${pending.length > 0 && html`<h2>Still to make</h2><ul class="rows">${pending.map(line)}</ul>`}
</main>
</html>
`.markup;
}
