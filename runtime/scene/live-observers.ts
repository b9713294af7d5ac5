import { real } from '../clock/real.ts';

function placeOf(element: Element): string {
  const { x, y, width, height } = element.getBoundingClientRect();
  return `${x} ${y} ${width} ${height}`;
}

function sizeOf(element: Element): string {
  return element instanceof HTMLElement ? `${element.clientWidth} ${element.clientHeight}` : placeOf(element);
}

/**
 * Resize and intersection observers for a live scene. They report on the browser's own frames, which come 60 a second
 * at best, so a seek can afford to wait for one only when something that is observed has changed.
 */
export class LiveObservers {
  private readonly watched = new Map<object, Map<Element, () => boolean>>();

  constructor() {
    this.watch(ResizeObserver.prototype, sizeOf);
    this.watch(IntersectionObserver.prototype, placeOf);
  }

  /** Returns whether there was anything to report. */
  async letReport(): Promise<boolean> {
    const checks = [...this.watched.values()].flatMap((elements) => [...elements.values()]);
    if (!checks.map((hasChanged) => hasChanged()).includes(true)) return false;
    await real.frameSoon();
    await real.frameSoon();
    return true;
  }

  private watch(prototype: ResizeObserver | IntersectionObserver, measure: (element: Element) => string): void {
    const { watched } = this;
    const { observe, unobserve, disconnect } = prototype;
    Object.assign(prototype, {
      observe(this: object, element: Element, ...rest: unknown[]) {
        Reflect.apply(observe, this, [element, ...rest]);
        let last: string | undefined;
        const hasChanged = (): boolean => {
          const before = last;
          last = measure(element);
          return last !== before;
        };
        watched.set(this, (watched.get(this) ?? new Map()).set(element, hasChanged));
      },
      unobserve(this: object, element: Element) {
        unobserve.call(this, element);
        watched.get(this)?.delete(element);
      },
      disconnect(this: object) {
        disconnect.call(this);
        watched.delete(this);
      },
    });
  }
}
