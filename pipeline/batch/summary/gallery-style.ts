import { html } from '../../files/html.ts';

export const galleryStyle = html`<style>
:root { color-scheme: light dark; --page: #f6f6f4; --card: #fff; --ink: #1b1d23; --quiet: #5c616d; --line: #e0e0dc;
  --link: #2451c4; --done: #14713f; --wait: #8a5700; --bad: #b8232f; }
@media (prefers-color-scheme: dark) {
  :root { --page: #101217; --card: #1a1d24; --ink: #e9eaee; --quiet: #9ba1af; --line: #2d313b;
    --link: #90b1ff; --done: #5fd393; --wait: #f0b849; --bad: #ff8389; }
}
* { box-sizing: border-box; margin: 0; }
body { max-width: 1360px; margin: auto; padding: 40px 24px 72px; background: var(--page); color: var(--ink);
  font: 15px/1.45 Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: anywhere; }
h1 { font-size: 30px; letter-spacing: -.02em; }
h2 { margin: 36px 0 12px; font-size: 18px; }
h3 { font-size: 15px; }
a { color: var(--link); text-underline-offset: 3px; }
ul { padding: 0; list-style: none; }
.quiet { color: var(--quiet); font-size: 13px; }
.facts, .links { display: flex; flex-wrap: wrap; align-items: baseline; gap: 6px 14px; }
.facts { margin-top: 10px; color: var(--quiet); }
.links { margin-top: 6px; font-size: 13px; }
.done { --tone: var(--done); }
.pending { --tone: var(--quiet); }
.stopped { --tone: var(--wait); }
.failed, .invalid { --tone: var(--bad); }
.tag { width: fit-content; padding: 2px 10px; border-radius: 99px; font-size: 13px; font-weight: 600; white-space: nowrap;
  color: var(--tone); background: color-mix(in srgb, var(--tone) 10%, var(--card)); }
.note { margin-top: 8px; color: var(--wait); font-size: 13px; white-space: pre-wrap; }
.rows, .videos > li { border: 1px solid var(--line); border-radius: 12px; background: var(--card); overflow: hidden; }
.rows li { display: grid; grid-template-columns: 64px 80px minmax(0, 1fr) minmax(0, 4fr); align-items: baseline;
  gap: 4px 12px; padding: 11px 16px; }
.rows li + li { border-top: 1px solid var(--line); }
.rows p { white-space: pre-wrap; }
.videos { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(290px, 100%), 1fr)); gap: 18px; }
.screen { display: grid; place-content: center; width: 100%; aspect-ratio: 16 / 9; object-fit: contain;
  background: #15171c; color: #b9bdc7; border-bottom: 1px solid var(--line); }
.videos > li { position: relative; }
.length { position: absolute; top: 8px; right: 8px; padding: 1px 8px; border-radius: 6px; font-size: 12px; font-weight: 600;
  color: #fff; background: #000b; pointer-events: none; }
video:is(:hover, :focus-within) + .length { display: none; }
video + .length::before { content: ""; display: inline-block; margin-right: 6px; border: solid transparent;
  border-width: 4px 0 4px 7px; border-left-color: #fff; }
@media not (any-pointer: coarse) { video:not(:hover, :focus-within, :fullscreen)::-webkit-media-controls { opacity: 0; } }
.about { padding: 12px 14px 14px; }
summary { width: fit-content; margin-top: 6px; color: var(--wait); font-size: 13px; cursor: pointer; }
@media (max-width: 700px) {
  body { padding: 24px 14px; }
  .rows li { grid-template-columns: auto auto 1fr; }
  .rows div { grid-column: 1 / -1; }
}
</style>`;
