import type { DesignElement } from '../../../formats/design/design.ts';

const LENGTHS = /^(x|y|width|height|radiusX|radiusY|amplitude|thickness)$/;

/** From pixels of a frame whose shorter side is 1080 to pixels of this frame, rounded so that the design reads well. */
export function scaleElement(element: DesignElement, unit: number): DesignElement {
  const steps = unit >= 1 ? 1 : 10;
  const scale = (value: unknown, key = ''): unknown => {
    if (typeof value === 'number' && LENGTHS.test(key)) {
      const length = Math.round(value * unit * steps) / steps;
      return key === 'x' || key === 'y' ? length : Math.max(0.1, length);
    }
    // A chart's x and y are data.
    if (typeof value !== 'object' || value === null || key === 'series') return value;
    if (Array.isArray(value)) return value.map((one) => scale(one));
    return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, scale(one, name)]));
  };
  return scale(element) as DesignElement;
}
