/** Rounding must not put the pictured moment before a start or a step that falls on it. */
const MOMENT_SECONDS = 0.0001;

const starts = new WeakMap<Element, number>();

export const isSmil = (element: Element): element is SVGAnimationElement => 'getSimpleDuration' in element;

/**
 * A picture's SMIL starts from 0. These timings put the present moment there, and hold it, whatever began the animation:
 * a time, another animation or a script.
 */
export function smilAttributes(element: SVGAnimationElement): Record<string, string> {
  const now = element.getCurrentTime();
  try {
    const start = element.getStartTime();
    if (start <= now) starts.set(element, start);
  } catch {
    // It is between intervals, and the last start that was seen still counts.
  }
  const start = starts.get(element) ?? secondsOf(element.getAttribute('begin') ?? '0');
  if (!(start <= now)) return { begin: 'indefinite' };
  const begin = `${(start - now - MOMENT_SECONDS).toFixed(5)}s`;
  // An interval that is over by 0 is dropped, frozen or not. `min` keeps it open without playing any more of it.
  const min = `${(now - start + 1).toFixed(5)}s`;
  const end = secondsOf(element.getAttribute('end') ?? '');
  return end <= now ? { begin, min, repeatDur: `${(end - start).toFixed(5)}s` } : { begin, min };
}

function secondsOf(clock: string): number {
  const [, number, unit = 's'] = /^\s*([-+]?[\d.]+)(ms|s|min|h)?\s*(;|$)/.exec(clock) ?? [];
  return Number(number) * ({ ms: 0.001, s: 1, min: 60, h: 3600 }[unit] ?? 1);
}
