import { html } from '../../../pipeline/files/html.ts';

export const pageStyle = html`<style>
:root { color-scheme: light dark; --page: #f5f4f0; --card: #fff; --ink: #1c1e24; --quiet: #5f6470; --line: #e2e0d9;
  --good: #14713f; --fair: #8f5a00; --poor: #bb2532; --link: #2451c4; }
@media (prefers-color-scheme: dark) {
  :root { --page: #111318; --card: #1a1d24; --ink: #e9eaee; --quiet: #9ba1af; --line: #2d313b;
    --good: #5fd393; --fair: #f0b849; --poor: #ff8389; --link: #90b1ff; }
}
* { box-sizing: border-box; }
body { max-width: 1160px; margin: 0 auto; padding: 40px 20px 80px; background: var(--page); color: var(--ink);
  font: 15px/1.5 Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: anywhere; }
h1, h2, h3, p, ul, dl, dd { margin: 0; padding: 0; }
h1 { font-size: 32px; line-height: 1.2; letter-spacing: -.02em; }
h2 { font-size: 20px; }
h3 { margin: 18px 0 6px; font-size: 15px; }
a { color: var(--link); text-underline-offset: 3px; }
ul { list-style: none; }
small, .quiet { color: var(--quiet); font-weight: 400; }
.good, .improved { --tone: var(--good); }
.fair { --tone: var(--fair); }
.poor, .regressed { --tone: var(--poor); }
.plain { --tone: var(--quiet); }
.tag, .score, .verdict, pre, td.part { background: color-mix(in srgb, var(--tone) 11%, transparent); }
.tag, .score, .verdict, .mean, td.part { color: var(--tone); }
article, nav, .figures li { background: var(--card); border: 1px solid var(--line); border-radius: 14px; }

.top { display: grid; grid-template-columns: 3fr 2fr; gap: 20px 48px; align-items: end; margin-bottom: 24px; }
.mean { font-size: 60px; font-weight: 700; letter-spacing: -.03em; line-height: 1.25; }
.verdict { margin-bottom: 14px; padding: 12px 18px; border-radius: 14px; font-weight: 600; }
.caption { margin: 0 4px 6px; font-size: 13px; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 14px; margin-bottom: 14px; }
.figures li { padding: 12px 18px; color: var(--quiet); }
.figures b { display: block; font-size: 24px; color: var(--ink); }
.parts { display: grid; grid-template-columns: max-content 1fr; gap: 4px 14px; }
.parts dt { color: var(--quiet); }
.parts dd { display: flex; align-items: center; gap: 8px; }
.parts b { width: 2.2em; text-align: right; }
.bar { display: block; flex: 1; height: 8px; border-radius: 4px; background: var(--line); overflow: hidden; }
.bar i { display: block; height: 100%; border-radius: 4px; background: var(--tone); }

table { width: 100%; border-collapse: collapse; }
th { text-align: left; font-weight: 600; }
nav { padding: 8px 8px 12px; overflow-x: auto; }
nav th, nav td { padding: 5px 10px; white-space: nowrap; }
nav thead th { color: var(--quiet); font-size: 13px; font-weight: 400; }
nav .part { width: 100px; text-align: center; border: 2px solid var(--card); }
.total { display: flex; align-items: center; gap: 8px; min-width: 170px; margin-top: 1px; }
.total b { width: 2.8em; }
.change { color: var(--tone, var(--quiet)); font-size: 14px; }

article { margin-top: 24px; padding: 22px; scroll-margin-top: 16px; }
article:target { border-color: var(--link); }
article > header { display: flex; gap: 16px; align-items: center; }
.score { flex: none; width: 84px; padding: 12px 0; border-radius: 12px; font-size: 24px; font-weight: 700; text-align: center; }
.tag { padding: 2px 9px; border-radius: 99px; font-size: 12px; font-weight: 600; vertical-align: middle; }
.body { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); gap: 18px 28px; margin-top: 18px; }
video { display: block; width: 100%; max-height: 440px; border-radius: 10px; background: var(--line); }
img { display: block; max-width: 100%; margin-top: 8px; border-radius: 10px; }
.facts { margin-top: 8px; font-size: 13px; }
.notes li { padding: 7px 0; border-top: 1px solid var(--line); font-size: 14px; }
pre { margin: 14px 0 0; padding: 12px 16px; border-radius: 10px; font: 13px/1.6 ui-monospace, monospace; white-space: pre-wrap; }
details { margin-top: 12px; }
summary { width: fit-content; cursor: pointer; font-weight: 600; }
.judge { margin-top: 18px; padding: 0 18px 16px; border: 1px dashed var(--quiet); border-radius: 10px; }
.judge th, .judge td { padding: 3px 18px 3px 0; vertical-align: top; }
.judge th, .judge td:nth-child(2) { width: 1%; white-space: nowrap; }
@media (max-width: 760px) {
  .top, .body { grid-template-columns: minmax(0, 1fr); }
  article { padding: 14px; }
}
</style>`;
