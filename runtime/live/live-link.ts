import type { LiveCommand, LiveEvent } from '../../formats/live-protocol.ts';

interface Message {
  type: string;
}

/**
 * A host page's end of a live page in an iframe. `ready` comes again if the iframe reloads, and the show must then be
 * loaded again. The type parameters are for a page that has messages of its own besides.
 *
 * @example
 * const link = new LiveLink(iframe);
 * link.on('state', ({ state }) => console.log(state.frame));
 * link.send({ type: 'load', show });
 */
export class LiveLink<Command extends Message = never, Event extends Message = never> {
  private readonly listeners = new Set<(event: LiveEvent | Event) => void>();
  private readonly listening = new AbortController();
  /** Commands wait here until the page is ready. */
  private queue?: (LiveCommand | Command)[] = [];

  constructor(private readonly iframe: HTMLIFrameElement) {
    const host = iframe.ownerDocument.defaultView;
    host?.addEventListener('message', (message) => this.receive(message), { signal: this.listening.signal });
    this.post({ type: 'hello' });
  }

  send(command: LiveCommand | Command): void {
    if (this.listening.signal.aborted) return;
    if (this.queue) this.queue.push(command);
    else this.post(command);
  }

  /** Returns the function that stops listening. */
  on<Type extends (LiveEvent | Event)['type']>(
    type: Type,
    listener: (event: Extract<LiveEvent | Event, { type: Type }>) => void,
  ): () => void {
    const filtered = (event: LiveEvent | Event): void => {
      if (event.type === type) listener(event as Extract<LiveEvent | Event, { type: Type }>);
    };
    this.listeners.add(filtered);
    return () => void this.listeners.delete(filtered);
  }

  dispose(): void {
    this.listening.abort();
    this.listeners.clear();
  }

  private receive({ source, data }: MessageEvent): void {
    if (!source || source !== this.iframe.contentWindow || typeof data?.type !== 'string') return;
    if (data.type === 'ready') {
      const waiting = this.queue ?? [];
      this.queue = undefined;
      for (const command of waiting) this.post(command);
    }
    for (const listener of [...this.listeners]) listener(data);
  }

  /** The page's origin can't be named: a host may redirect it, and a sandboxed page has none. */
  private post(command: LiveCommand | Command): void {
    this.iframe.contentWindow?.postMessage(command, '*');
  }
}
