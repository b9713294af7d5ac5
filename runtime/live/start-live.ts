import type { LiveCommand, LiveEvent } from '../../formats/live-protocol.ts';
import type { ShownFrame, StageView } from './live-stage.ts';
import { Playback } from './playback.ts';
import { Screen } from './screen.ts';

export type { ShownFrame, StageView };

export interface Live {
  /** Holds the stage, and is scaled to fit the window. What is put in it is placed in the video's own pixels. */
  readonly element: HTMLElement;
  /** Calls `listener` whenever a frame has come on screen. */
  onFrame(listener: (shown: ShownFrame) => void): void;
}

/** Makes this page a live page: it plays what its parent asks for. Messages of other types are left alone. */
export function startLive(): Live {
  const screen = new Screen();
  const listeners = new Set<(shown: ShownFrame) => void>();
  const tell = (event: LiveEvent): void => parent.postMessage(event, '*');
  const playback = new Playback(screen, tell, (shown) => {
    for (const listener of listeners) listener(shown);
  });
  addEventListener('message', ({ source, data }: MessageEvent<LiveCommand | null>) => {
    if (source !== parent || !data) return;
    if (data.type === 'hello') tell({ type: 'ready' });
    else playback.obey(data);
  });
  tell({ type: 'ready' });
  return { element: screen.element, onFrame: (listener) => void listeners.add(listener) };
}
