import { element, write } from './elements.ts';
import type { Viewing } from './viewing.ts';

/** "1:05", or "1:02:05". */
function clockTime(seconds: number): string {
  const text = new Date(Math.floor(seconds + 1e-6) * 1000).toISOString().slice(11, 19);
  return text.replace(/^00:0?|^0/, '');
}

/** The time and the length as they are shown. They agree at the last frame. */
export function shownTimes({ status, frames, fps }: Viewing): [string, string] {
  const length = clockTime(Math.max(1, Math.round(frames / fps)));
  return [status.frame === frames - 1 ? length : clockTime(status.frame / fps), length];
}

/** The slider for the position. The video is held while it is dragged. */
export function scrubBar(viewing: Viewing): HTMLElement {
  const last = viewing.frames - 1;
  const slider = element('input', { type: 'range', min: '0', max: `${last}`, value: '0', 'aria-label': 'Position' });
  const tip = element('span', { class: 'tip', 'aria-hidden': 'true' });
  const bar = element('div', { class: 'scrub' }, slider, tip);
  slider.addEventListener('input', () => viewing.change({ frame: slider.valueAsNumber }));
  slider.addEventListener('pointerdown', ({ button }) => {
    if (button !== 0 || !viewing.status.isPlaying) return;
    viewing.change({ isPlaying: false });
    const held = new AbortController();
    const release = (): void => {
      held.abort();
      if (viewing.status.frame < last) viewing.change({ isPlaying: true });
    };
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, release, { signal: held.signal });
  });
  bar.addEventListener('pointermove', ({ clientX }) => {
    const { left, width } = slider.getBoundingClientRect();
    const part = Math.max(0, Math.min(1, (clientX - left) / width));
    tip.style.setProperty('--at', `${part * 100}%`);
    write(tip, clockTime((part * last) / viewing.fps));
  });
  viewing.onChange(() => {
    const { frame } = viewing.status;
    slider.valueAsNumber = frame;
    slider.style.setProperty('--filled', `${frame / Math.max(1, last)}`);
    slider.setAttribute('aria-valuetext', shownTimes(viewing).join(' of '));
  });
  return bar;
}
