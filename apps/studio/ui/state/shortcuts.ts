import { SCAFFOLDS } from '../../../../formats/studio-protocol.ts';
import { zoomBy } from '../timeline/zoom.ts';
import { toggle, toggleScaffold, useEditor } from './editor.ts';
import { stepHistory } from './edits.ts';
import {
  changeRate,
  lastFrame,
  pause,
  play,
  seek,
  setPlayback,
  skip,
  skipScene,
  step,
  togglePlay,
  togglePlayback,
  usePlayback,
} from './playback.ts';
import { clearOutline, select } from './selection.ts';
import { tellOverlay } from './stage-link.ts';

export const COMMAND = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';

export type KeyPress = Pick<KeyboardEvent, 'key' | 'shiftKey' | 'altKey' | 'ctrlKey' | 'metaKey'>;

interface Shortcut {
  does: string;
  /** As the sheet shows them. */
  keys: string[];
  /** By the name that `nameOf` gives a key press. */
  actions: Record<string, () => void>;
  /** Scene code can forge a key press on the picture, so these are not taken from there. */
  isGuarded?: boolean;
}

function playOrHurry(): void {
  if (usePlayback.getState().isPlaying) changeRate(1);
  else play();
}

function stop(): void {
  pause();
  setPlayback({ rate: 1 });
}

function deselect(): void {
  select(null);
  clearOutline();
}

/** With Shift, by ten pixels. On the picture itself, the overlay takes the arrows without Alt too. */
const NUDGES = Object.fromEntries(
  Object.entries({ left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] }).flatMap(([way, [x = 0, y = 0]]) => [
    [`alt+arrow${way}`, () => tellOverlay({ type: 'nudge', dx: x, dy: y })],
    [`alt+shift+arrow${way}`, () => tellOverlay({ type: 'nudge', dx: 10 * x, dy: 10 * y })],
  ]),
);

export const SHORTCUTS: Record<string, Shortcut[]> = {
  Playback: [
    { does: 'Play or pause', keys: ['Space'], actions: { ' ': togglePlay } },
    { does: 'Back two seconds', keys: ['J'], actions: { j: () => skip(-2) } },
    { does: 'Stop, and reset the speed', keys: ['K'], actions: { k: stop } },
    { does: 'Play, then faster', keys: ['L'], actions: { l: playOrHurry } },
    { does: 'Slower, faster', keys: ['<', '>'], actions: { '<': () => changeRate(-1), '>': () => changeRate(1) } },
    { does: 'Loop', keys: ['R'], actions: { r: () => togglePlayback('loop') } },
    { does: 'Mute', keys: ['M'], actions: { m: () => togglePlayback('muted') } },
  ],
  Position: [
    { does: 'One frame', keys: ['←', '→'], actions: { arrowleft: () => step(-1), arrowright: () => step(1) } },
    {
      does: 'One second',
      keys: ['Shift', '←', '→'],
      actions: { 'shift+arrowleft': () => skip(-1), 'shift+arrowright': () => skip(1) },
    },
    { does: 'One scene', keys: ['↑', '↓'], actions: { arrowup: () => skipScene(-1), arrowdown: () => skipScene(1) } },
    { does: 'Start, end', keys: ['Home', 'End'], actions: { home: () => seek(0), end: () => seek(lastFrame()) } },
  ],
  Editing: [
    { does: 'Undo', keys: [COMMAND, 'Z'], actions: { 'command+z': () => stepHistory('undo') }, isGuarded: true },
    {
      does: 'Redo',
      keys: [COMMAND, 'Shift', 'Z'],
      actions: { 'command+shift+z': () => stepHistory('redo'), 'command+y': () => stepHistory('redo') },
      isGuarded: true,
    },
    { does: 'Nudge the selection', keys: ['Alt', '←', '↑', '↓', '→'], actions: NUDGES },
    { does: 'Edit its text', keys: ['Enter'], actions: { enter: () => tellOverlay({ type: 'edit-text' }) } },
    { does: 'Select nothing', keys: ['Esc'], actions: { escape: deselect } },
    {
      does: 'Export',
      keys: [COMMAND, 'E'],
      actions: { 'command+e': () => useEditor.setState({ dialog: 'export' }) },
      isGuarded: true,
    },
  ],
  View: [
    {
      does: 'Scaffolding',
      keys: ['1–6'],
      actions: Object.fromEntries(SCAFFOLDS.map((name, index) => [index + 1, () => toggleScaffold(name)])),
    },
    {
      does: 'Zoom the timeline, fit it',
      keys: ['+', '−', '0'],
      actions: { '+': () => zoomBy(2), '=': () => zoomBy(2), '-': () => zoomBy(0.5), '0': () => zoomBy(0) },
    },
    { does: 'Side panel', keys: ['P'], actions: { p: () => toggle('isPanelOpen') } },
    { does: 'Timeline', keys: ['T'], actions: { t: () => toggle('isTimelineOpen') } },
    { does: 'These shortcuts', keys: ['?'], actions: { '?': () => useEditor.setState({ dialog: 'shortcuts' }) } },
  ],
};

function nameOf({ key, shiftKey, altKey, ctrlKey, metaKey }: KeyPress): string {
  const isCommand = ctrlKey || metaKey;
  // Which signs need Shift depends on the keyboard's layout.
  const isShifted = shiftKey && (isCommand || key.length > 1);
  return `${isCommand ? 'command+' : ''}${altKey ? 'alt+' : ''}${isShifted ? 'shift+' : ''}${key.toLowerCase()}`;
}

export function shortcutFor(press: KeyPress): { run(): void; isGuarded?: boolean } | undefined {
  const { dialog, question, session } = useEditor.getState();
  if (dialog || question || !session?.show) return undefined;
  const name = nameOf(press);
  for (const { actions, isGuarded } of Object.values(SHORTCUTS).flat()) {
    const run = Object.hasOwn(actions, name) && actions[name];
    if (run) return { run, isGuarded };
  }
  return undefined;
}

/** Whether the focused control has its own use for this key. */
function isTaken({ target, key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('textarea, input:is([type=text], [type=number])')) return true;
  if (target.matches('select')) return !ctrlKey && !metaKey;
  if (key === 'Enter') return target.matches('button, a, input, summary');
  if (key === ' ') return target.matches('button, input:not([type=range]), summary');
  return /^(Arrow|Home|End)/.test(key) && target.matches('input:is([type=range], [type=radio])');
}

export function listenForShortcuts(): () => void {
  const done = new AbortController();
  const onKeyDown = (event: KeyboardEvent) => {
    const shortcut = event.defaultPrevented || isTaken(event) ? undefined : shortcutFor(event);
    if (!shortcut) return;
    event.preventDefault();
    shortcut.run();
  };
  // After a click on a button, Space should play, and not press that button again.
  const onClick = ({ detail, target }: MouseEvent) => {
    if (detail > 0 && target instanceof Element) target.closest('button')?.blur();
  };
  addEventListener('keydown', onKeyDown, done);
  addEventListener('click', onClick, done);
  return () => done.abort();
}
