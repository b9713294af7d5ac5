import type { SceneFault } from '../../../../formats/stage-protocol.ts';
import { type OverlayEvent, readOverlayEvent } from '../../../../formats/studio-protocol.ts';
import { type Edit, type Problem, routes, type Versions } from '../../api.ts';
import { currentSession, openTab, useEditor } from './editor.ts';
import { saveEdit } from './edits.ts';
import { forgetSeek, lastFrame, pause, takeLiveState, usePlayback } from './playback.ts';
import { request } from './request.ts';
import { clearOutline } from './selection.ts';
import { type KeyPress, shortcutFor } from './shortcuts.ts';
import { linkStage, tellLive, tellOverlay } from './stage-link.ts';
import { toast } from './toasts.ts';

/** The files as they were when the present drag or change of text began. */
let versionsAtStart: Versions | undefined;
let lastFault: SceneFault | undefined;

/** Keeps the stage in this iframe on the session's show, and the stores on the stage. Returns the way to stop. */
export function driveStage(iframe: HTMLIFrameElement): () => void {
  const link = linkStage(iframe);
  link.on('ready', () => {
    const { frame, rate, loop, muted } = usePlayback.getState();
    tellLive({ type: 'set', rate, loop, muted });
    load(frame);
  });
  link.on('state', ({ state }) => {
    takeLiveState(state);
    if (lastFault?.phase === 'play' && state.isExact && !isAtFault(state.frame)) clearFault();
  });
  link.on('fault', ({ fault }) => showFault(fault));
  link.on('notice', ({ message }) => toast('warning', String(message)));

  const onMessage = ({ source, data }: MessageEvent) => {
    const event = source === iframe.contentWindow && data?.studio && readOverlayEvent(data);
    if (event) takeOverlayEvent(event, iframe);
  };
  addEventListener('message', onMessage);
  const unsubscribe = useEditor.subscribe((now, before) => {
    const isNewShow = now.session?.showKey !== before.session?.showKey;
    if (isNewShow) load();
    if (isNewShow || now.scaffolds !== before.scaffolds) setUpOverlay();
  });
  return () => {
    unsubscribe();
    removeEventListener('message', onMessage);
    link.dispose();
  };
}

function load(frame?: number): void {
  const { show } = currentSession();
  if (!show) return;
  clearFault();
  clearOutline();
  if (usePlayback.getState().frame > lastFrame()) forgetSeek();
  tellLive({ type: 'load', show, frame });
}

function setUpOverlay(): void {
  const editable = currentSession().scenes.flatMap((scene, index) => (scene.design ? [index] : []));
  tellOverlay({ type: 'set', scaffolds: useEditor.getState().scaffolds, editable });
}

function takeOverlayEvent(event: OverlayEvent, iframe: HTMLIFrameElement): void {
  switch (event.type) {
    case 'ready':
      setUpOverlay();
      tellOverlay({ type: 'select', element: useEditor.getState().selected });
      break;
    case 'tree':
      useEditor.setState({ tree: event });
      break;
    case 'selected':
      // Opening the panel would move the picture under a pointer that may be about to drag.
      if (event.element && useEditor.getState().isPanelOpen) openTab('elements');
      useEditor.setState({ selected: event.element });
      break;
    case 'hovered':
      useEditor.setState({ hovered: event.element });
      break;
    case 'measured':
      useEditor.setState({ selectedBox: event.box });
      break;
    case 'props':
      useEditor.setState(({ sceneProps }) => ({ sceneProps: { ...sceneProps, [event.scene]: event } }));
      break;
    case 'editing':
      // Scene code can forge this, but not the click or key press that a true edit begins with.
      versionsAtStart = navigator.userActivation.isActive ? currentSession().versions : undefined;
      pause();
      break;
    case 'moved':
    case 'retexted':
      takeEdit(event.type === 'moved' ? { ...event, type: 'move' } : { ...event, type: 'text' });
      break;
    case 'key':
      takeKey(event, iframe);
      break;
  }
}

function takeEdit(edit: Edit): void {
  if (versionsAtStart) void saveEdit(edit, versionsAtStart);
  else {
    tellOverlay({ type: 'revert' });
    toast('warning', 'An edit on the picture was not saved, as it began with no click or key press. Make it again.');
  }
  versionsAtStart = undefined;
}

/**
 * Undo can't be taken on the stage's word. So the focus comes back as soon as Control or Command goes down, and the
 * letter that follows reaches this page as a real key press.
 */
function takeKey(press: KeyPress, iframe: HTMLIFrameElement): void {
  if (document.activeElement !== iframe) return;
  if (press.ctrlKey || press.metaKey) iframe.parentElement?.focus();
  const shortcut = shortcutFor(press);
  if (shortcut?.isGuarded) toast('info', 'The picture had the keyboard. Press those keys again.');
  else shortcut?.run();
}

async function showFault(fault: SceneFault): Promise<void> {
  lastFault = fault;
  const { scene, timeMs, message } = fault;
  const problem = await request<Problem>(routes.fault(currentSession().id), fault).catch(
    (): Problem => ({ code: 'runtime-error', message: String(message), scene, timeMs }),
  );
  if (lastFault === fault) useEditor.setState({ fault: problem });
}

/** A scene that threw has no picture from then to its end. */
function isAtFault(frame: number): boolean {
  const plan = currentSession().show?.plan;
  const span = lastFault && plan?.scenes[lastFault.scene];
  if (!plan || !span || !lastFault) return false;
  return frame >= Math.floor((lastFault.timeMs * plan.fps) / 1000) && frame < span.startFrame + span.frames;
}

function clearFault(): void {
  lastFault = undefined;
  useEditor.setState({ fault: undefined });
}
