/** An interval that ends at 0 is dropped, so the pictured moment is put just after. */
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
  const end = secondsOf(element.getAttribute('end') ?? '');
  return Number.isNaN(end) ? { begin } : { begin, end: `${(end - now).toFixed(5)}s` };
}

function secondsOf(clock: string): number {
  const [, number, unit = 's'] = /^\s*([-+]?[\d.]+)(ms|s|min|h)?\s*(;|$)/.exec(clock) ?? [];
  return Number(number) * ({ ms: 0.001, s: 1, min: 60, h: 3600 }[unit] ?? 1);
}
