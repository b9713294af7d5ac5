import type { DesignElement } from '../../../formats/design/design.ts';

/** From pixels of a frame whose shorter side is 1080 to pixels of this frame, rounded so that the design reads well. */
export function scaleElement(element: DesignElement, unit: number): DesignElement {
  const steps = unit >= 1 ? 1 : 10;
  const scale = (length: number) => Math.round(length * unit * steps) / steps;
  const actions = element.actions?.map((action) => {
    if (action.do !== 'move' || typeof action.to === 'string') return action;
    return { ...action, to: { x: scale(action.to.x), y: scale(action.to.y) } };
  });
  if (element.type === 'connector' || element.type === 'path' || element.type === 'pointer') return element;
  const { x = 0, y = 0, width = 1, height = 1 } = element;
  const size = { width: Math.max(0.1, scale(width)), height: Math.max(0.1, scale(height)) };
  return { ...element, x: scale(x), y: scale(y), ...size, actions };
}
