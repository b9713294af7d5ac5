import type { Box } from '../../../design/frame-areas.ts';
import type { Color } from '../../../formats/design/common.ts';
import type { DesignElement } from '../../../formats/design/design.ts';
import { fitAspect, grid, isWide, split } from '../staging/boxes.ts';
import type { FixedShot } from './shot.ts';

interface Ratio {
  part: number;
  whole: number;
  icon?: string;
  color: Color;
  heading: string;
  note?: string;
  atMs: number;
  noteMs: number;
}

/** The number of columns at which the pictures are largest, with a liking for full rows. */
function bestColumns(count: number, { width, height }: Box): number {
  const score = (columns: number) =>
    Math.min(width / columns, height / Math.ceil(count / columns)) * (count % columns === 0 ? 1.15 : 1);
  return Array.from({ length: count }, (_, at) => at + 1).reduce((best, columns) =>
    score(columns) > score(best) ? columns : best,
  );
}

/** One picture for each of the whole, of which all but the part then fade. */
export function ratioShot({ part, whole, icon, color, heading, note, atMs, noteMs }: Ratio): FixedShot {
  return {
    atMs,
    lastMs: noteMs + 600,
    draw({ area, cue, id, startMs }) {
      const [words, pictures] = isWide(area) ? split(area, 'x', 0.4, 60) : split(area, 'y', 0.3, 60);
      const [top, bottom] = split({ ...words, height: Math.min(words.height, 360) }, 'y', 0.6, 10);
      const columns = bestColumns(whole, pictures);
      const field = fitAspect(pictures, columns / Math.ceil(whole / columns));
      const elements = grid(field, whole, columns, 16).map((cell, at): DesignElement => {
        const look = icon ? ({ type: 'icon', icon } as const) : ({ type: 'shape', shape: 'circle' } as const);
        const action = at < part ? ({ do: 'emphasize', effect: 'pulse' } as const) : ({ do: 'fade', to: 0.2 } as const);
        const enter = { at: cue(startMs + Math.round((400 * at) / whole)) };
        const actions = [{ ...action, at: cue(Math.max(startMs + 900, atMs + 600)) }];
        return { ...look, id: id('one'), ...fitAspect(cell, 1), color, enter, actions };
      });
      elements.push({
        type: 'text',
        id: id('ratio'),
        ...(note ? top : words),
        text: heading,
        role: 'title',
        align: 'center',
        color,
      });
      if (note)
        elements.push({
          type: 'text',
          id: id('note'),
          ...bottom,
          text: note,
          role: 'heading',
          enter: { at: cue(noteMs) },
        });
      return elements;
    },
  };
}
