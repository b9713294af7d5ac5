import { real } from '../clock/real.ts';

export type PageWindow = Window & typeof globalThis;

/** What each font that a script added was made from, which a `FontFace` doesn't tell. */
export const fontSources = new WeakMap<FontFace, string | Blob>();

/** A tab in the background runs its timers once a second or once a minute, but passes messages at full speed. */
async function sleep(ms: number): Promise<void> {
  if (!document.hidden) return real.sleep(ms);
  for (const end = real.now() + ms; real.now() < end; ) await real.task();
}

/** The browser's own `decode` waits for a frame, and a tab in the background has none. */
export function loaded(image: HTMLImageElement): Promise<void> {
  const listening = new AbortController();
  return new Promise<void>((resolve, reject) => {
    const fail = (): void => reject(new DOMException('The source image cannot be decoded.', 'EncodingError'));
    // A new source is taken up in a microtask.
    queueMicrotask(() => {
      if (image.complete) return image.naturalWidth > 0 ? resolve() : fail();
      image.addEventListener('load', () => resolve(), listening);
      image.addEventListener('error', fail, listening);
    });
  }).finally(() => listening.abort());
}

export function noteFontSources(view: PageWindow): void {
  view.FontFace = new Proxy(view.FontFace, {
    construct(target, args, newTarget) {
      const face: FontFace = Reflect.construct(target, args, newTarget);
      fontSources.set(face, typeof args[1] === 'string' ? args[1] : new Blob([args[1]]));
      return face;
    },
  });
}

/** Readies a scene's window, before the scene has run, to be read back and to play on while its tab is hidden. */
export function prepareWindow(view: PageWindow): void {
  view.document.documentElement.setAttribute('data-export', '');
  noteFontSources(view);
  Object.assign(view, { scenewrightSleep: sleep });
  view.HTMLImageElement.prototype.decode = function () {
    return loaded(this);
  };
  // WebGL would wipe its picture before we had read it.
  const canvas = view.HTMLCanvasElement.prototype;
  canvas.getContext = new Proxy(canvas.getContext, {
    apply: (target, self, [kind, options]) =>
      Reflect.apply(target, self, [kind, { ...options, preserveDrawingBuffer: true }]),
  });
}
