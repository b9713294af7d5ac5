import type { DesignElement } from '../../formats/design/design.ts';
import type { Style } from '../../formats/style.ts';
import type { Size } from '../../formats/video.ts';
import { fitLines } from '../fit-lines.ts';
import { estimateWidth } from '../layout/natural-size.ts';
import { labelRoom, largestLabelSize } from '../shape-label.ts';

const isNear = (one: number, other: number) => Math.abs(one - other) <= 0.2 * Math.max(one, other);

/** Gives shapes of one kind and about one size the same `labelSize`, unless they have their own. */
export function agreeLabels(
  elements: DesignElement[],
  boxes: ReadonlyMap<string, Size>,
  style: Style,
  unit: number,
): void {
  const labelled = elements.flatMap((element) => {
    const box = boxes.get(element.id);
    if (element.type !== 'shape' || element.labelSize || !box) return [];
    const changes = (element.actions ?? []).map((action) => action.do === 'change' && action.label);
    const sizes = [element.label, ...changes].flatMap((label) => {
      if (!label) return [];
      const fontSize = largestLabelSize(label, box.height, style, unit);
      const { lineHeight } = style.lettering.heading;
      const fit = { ...labelRoom(element.shape, box), fontSize, lineHeight, breakBelow: 0, measure: estimateWidth };
      return fitLines(label, fit).fontSize;
    });
    return sizes.length > 0 ? [{ element, box, sizes }] : [];
  });
  for (const { element, box } of labelled) {
    const sizes = labelled
      .filter((other) => other.element.shape === element.shape)
      .filter((other) => isNear(other.box.width, box.width) && isNear(other.box.height, box.height))
      .flatMap((other) => other.sizes);
    // One long label must not make the others hard to read. It shrinks further by itself.
    const agreed = Math.max(Math.min(...sizes), style.typeScale.label * unit);
    if (Math.max(...sizes) - Math.min(...sizes) > 0.5) element.labelSize = Math.round(agreed);
  }
}
