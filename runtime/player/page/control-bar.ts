import { type Actions, RATES } from './actions.ts';
import { downloadButton } from './download-button.ts';
import { button, dress, element, write } from './elements.ts';
import { scrubBar, shownTimes } from './scrub-bar.ts';
import type { Viewing } from './viewing.ts';

function speedMenu(viewing: Viewing): HTMLElement {
  const menu = element('select', { 'aria-label': 'Speed', title: 'Speed' });
  menu.addEventListener('change', () => viewing.change({ rate: Number(menu.value) }));
  viewing.onChange(() => {
    const { rate } = viewing.status;
    if (menu.value === `${rate}`) return;
    const rates = [...new Set([...RATES, rate])].sort((a, b) => a - b);
    menu.replaceChildren(...rates.map((each) => new Option(`${each}×`, `${each}`)));
    menu.value = `${rate}`;
  });
  return menu;
}

export function controlBar(viewing: Viewing, actions: Actions): HTMLElement {
  const { offersCaptions, offersDownload } = viewing.published;
  const play = button(actions.toggle);
  const mute = button(actions.toggleMute);
  const volume = element('input', { type: 'range', class: 'volume', max: '1', step: '0.05', 'aria-label': 'Volume' });
  const [now, length] = [element('span'), element('span', { class: 'length' })];
  const captions = button(actions.toggleCaptions);
  const fullscreen = button(actions.toggleFullscreen);
  volume.addEventListener('input', () => actions.setVolume(volume.valueAsNumber));
  dress(captions, 'captions', 'Captions');
  captions.hidden = !offersCaptions;
  fullscreen.hidden = !document.fullscreenEnabled;

  viewing.onChange(() => {
    const { status } = viewing;
    if (status.isPlaying) dress(play, 'pause', 'Pause');
    else if (status.frame === viewing.frames - 1) dress(play, 'replay', 'Play again');
    else dress(play, 'play', 'Play');
    dress(mute, status.muted ? 'muted' : 'sound', status.muted ? 'Unmute' : 'Mute');
    volume.valueAsNumber = status.muted ? 0 : status.volume;
    volume.style.setProperty('--filled', volume.value);
    volume.setAttribute('aria-valuetext', `${Math.round(volume.valueAsNumber * 100)}%`);
    const times = shownTimes(viewing);
    write(now, times[0]);
    write(length, ` / ${times[1]}`);
    captions.setAttribute('aria-pressed', `${status.captions}`);
  });
  dress(fullscreen, 'enlarge', 'Full screen');
  document.addEventListener('fullscreenchange', () => {
    if (document.fullscreenElement) dress(fullscreen, 'shrink', 'Exit full screen');
    else dress(fullscreen, 'enlarge', 'Full screen');
  });

  const time = element('span', { class: 'time' }, now, length);
  const download = offersDownload ? [downloadButton(viewing)] : [];
  const row = element('div', { class: 'row' }, play, mute, volume, time, captions, speedMenu(viewing));
  row.append(...download, fullscreen);
  return element('div', { class: 'bar', role: 'group', 'aria-label': 'Controls' }, scrubBar(viewing), row);
}
