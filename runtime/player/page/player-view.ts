import { publishedFiles } from '../../../formats/published-files.ts';
import { actionsOn } from './actions.ts';
import { captionLine } from './caption-line.ts';
import { controlBar } from './control-bar.ts';
import { element, icon, write } from './elements.ts';
import { listenToKeys } from './keys.ts';
import type { Viewing } from './viewing.ts';

const IDLE_MS = 2500;
const NOTICE_MS = 6000;

/** Most waits are over at once, and a spinner would only flash. */
function spinner(viewing: Viewing): HTMLElement {
  const wheel = element('div', { class: 'spinner', role: 'progressbar', 'aria-label': 'Loading', hidden: '' });
  let timer: number | undefined;
  viewing.onChange((happenings) => {
    for (const { name } of happenings) {
      if (name !== 'waiting' && name !== 'resume') continue;
      clearTimeout(timer);
      wheel.hidden = true;
      if (name === 'waiting')
        timer = window.setTimeout(() => wheel.removeAttribute('hidden'), viewing.status.spinnerDelayMs);
    }
  });
  return wheel;
}

function notices(viewing: Viewing): HTMLElement {
  const toast = element('p', { class: 'notice', role: 'status' });
  let timer: number | undefined;
  viewing.onChange((happenings) => {
    for (const happening of happenings) {
      if (happening.name !== 'notice' || !viewing.status.controls) continue;
      write(toast, happening.detail.message);
      clearTimeout(timer);
      timer = window.setTimeout(() => write(toast, ''), NOTICE_MS);
    }
  });
  return toast;
}

/**
 * Marks the view as resting, which hides the controls, when the viewer has been still for a while. People pause to read
 * the picture, so it rests then too, once they have had their hands on it and know that the controls are there.
 */
function restWhenIdle(view: HTMLElement, viewing: Viewing): void {
  let timer: number | undefined;
  let viewer: 'unseen' | 'active' | 'idle' = 'unseen';
  const mark = (): void => {
    const { status, frames, failure, isFresh } = viewing;
    const isOver = failure !== undefined || (!status.isPlaying && status.frame === frames - 1);
    const mayRest = viewer === 'idle' || (viewer === 'unseen' && (status.isPlaying || isFresh));
    view.toggleAttribute('data-resting', !status.controls || (mayRest && !isOver));
  };
  const isPointedAt = (): boolean => matchMedia('(hover: hover)').matches && view.matches(':has(.bar:hover)');
  const become = (next: typeof viewer): void => {
    viewer = next;
    clearTimeout(timer);
    if (next === 'active') timer = window.setTimeout(() => become(isPointedAt() ? 'active' : 'idle'), IDLE_MS);
    mark();
  };
  for (const type of ['click', 'keydown']) addEventListener(type, () => become('active'));
  view.addEventListener('pointermove', ({ pointerType }) => {
    // A finger counts only while it drags a control.
    if (pointerType !== 'touch' || !view.hasAttribute('data-resting')) become('active');
  });
  view.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'touch' || become('idle'));
  viewing.onChange(mark);
}

/** Puts over the picture, which `view` holds, everything that the viewer sees and uses. */
export function showPlayer(view: HTMLElement, viewing: Viewing): void {
  const actions = actionsOn(viewing);
  const poster = element('img', { class: 'poster', src: publishedFiles.poster, alt: '' });
  const surface = element('div', { class: 'surface' }, element('span', { class: 'start' }, icon('play')));
  const failure = element('p', { class: 'message', role: 'alert' });
  const bar = controlBar(viewing, actions);
  view.append(poster, surface, captionLine(viewing), spinner(viewing), failure, notices(viewing), bar);

  let isTouch = false;
  surface.addEventListener('pointerdown', ({ pointerType }) => {
    isTouch = pointerType === 'touch';
  });
  surface.addEventListener('click', () => {
    // A finger can't hover, so its first tap only brings the controls back.
    if (!(isTouch && view.matches('[data-resting]:not([data-fresh])'))) actions.toggle();
  });
  surface.addEventListener('dblclick', actions.toggleFullscreen);
  restWhenIdle(view, viewing);
  listenToKeys(viewing, actions);

  viewing.onChange(() => {
    const { controls, isPlaying } = viewing.status;
    bar.hidden = !controls;
    surface.hidden = !controls;
    poster.hidden = !viewing.showsPoster;
    view.toggleAttribute('data-playing', isPlaying);
    view.toggleAttribute('data-fresh', viewing.isFresh && !viewing.failure);
    write(failure, viewing.failure ?? '');
  });
}
