import type { ElementOf } from '../../formats/design/design.ts';
import type { Style } from '../../formats/style.ts';
import type { Size } from '../../formats/video.ts';
import { fitLines } from '../fit-lines.ts';
import { textPadding } from '../text-padding.ts';
import { type BoxedElement, startsOnPath } from './element-tree.ts';

export interface LayoutContext {
  style: Style;
  /** From `frameUnit`. */
  unit: number;
}

/** No font is at hand here, so this errs on the wide side. The page fits the text to whatever box it gets. */
export function estimateWidth(text: string): number {
  const widthOf = (letter: string) => {
    if (letter >= '\u2e80' || /[MW@%—]/.test(letter)) return 1;
    if (/[\sijlI.,:;'!|]/.test(letter)) return 0.3;
    return /[\p{Lu}\dmw]/u.test(letter) ? 0.75 : 0.59;
  };
  return Array.from(text, widthOf).reduce((sum, width) => sum + width, 0);
}

/** The room that a text takes, with its padding, and the size at which it fits. */
export function estimateText(
  element: ElementOf<'text'>,
  room: Size,
  context: LayoutContext,
): Size & { fontSize: number } {
  const { text, role = 'body', container = element.reveal === 'highlighter' ? 'highlight' : undefined } = element;
  const { typeScale, lettering } = context.style;
  const fontSize = typeScale[role] * context.unit;
  const padding = textPadding(container);
  const [across, down] = [2 * padding.x * fontSize, Math.min(2 * padding.y * fontSize, room.height * 0.32)];
  const fitted = fitLines(text, {
    width: Math.max(1, room.width - across),
    height: Math.max(1, room.height - down),
    fontSize,
    lineHeight: Math.max(lettering.heading.lineHeight, lettering.body.lineHeight),
    breakBelow: 0,
    measure: estimateWidth,
  });
  return { width: Math.max(fontSize, fitted.width + across), height: fitted.height + down, fontSize: fitted.fontSize };
}

/** Room for the largest of the texts that it will hold. */
function textSize(element: ElementOf<'text'>, room: Size, context: LayoutContext): Size {
  const later = (element.actions ?? []).flatMap((action) => (action.do === 'change' && action.text) || []);
  const sizes = [element.text, ...later].map((text) => estimateText({ ...element, text }, room, context));
  return {
    width: Math.max(...sizes.map(({ width }) => width)),
    height: Math.max(...sizes.map(({ height }) => height)),
  };
}

/** The size that an element other than a group would like. It may be more than the room. */
export function naturalSize(element: BoxedElement, room: Size, context: LayoutContext): Size {
  // A traveller is small beside the things that it travels between.
  const unit = context.unit * (startsOnPath(element) ? 0.4 : 1);
  const sized = (width: number, height: number) => ({ width: width * unit, height: height * unit });
  switch (element.type) {
    case 'text':
      return textSize(element, room, context);
    case 'icon': {
      const side = Math.min(element.width ?? element.height ?? 300 * unit, room.width, room.height);
      return element.label ? { width: side * 1.25, height: side + 110 * unit } : { width: side, height: side };
    }
    case 'asset': {
      const side = Math.min(element.width ?? element.height ?? 520 * unit, room.width, room.height);
      return { width: side, height: side + (element.label ? 110 * unit : 0) };
    }
    case 'shape': {
      if (element.shape === 'rectangle') return sized(420, 240);
      if (element.shape === 'ellipse') return sized(420, 260);
      if (element.shape === 'pill') return sized(420, 130);
      const side = Math.min(element.width ?? element.height ?? 280 * unit, room.width, room.height);
      return { width: side * (element.shape === 'hexagon' ? 1.15 : 1), height: side };
    }
    case 'counter':
      return element.ring ? sized(560, 560) : sized(820, 380);
    case 'math':
      return { width: room.width, height: 340 * unit };
    default:
      return room;
  }
}
