import type { Box } from '../../../design/frame-areas.ts';
import type { Cue } from '../../../formats/cue.ts';
import type { ElementOf } from '../../../formats/design/design.ts';
import type { Style } from '../../../formats/style.ts';

const MAX_GROWTH = 1.6;

/** The place and motion of a line of display type that grows as it comes in, until it fills its box. */
export function enlarge(
  box: Box,
  letters: number,
  style: Style,
  at: Cue,
): Box & Pick<ElementOf<'text'>, 'enter' | 'actions'> {
  const size = style.typeScale.display;
  const room = Math.min(box.width / ((letters + 1) * size * 0.6), box.height / (size * 1.3), MAX_GROWTH);
  const growth = Math.floor(room * 10) / 10;
  if (growth <= 1) return { ...box, enter: { at } };
  const actions = [{ do: 'scale', to: growth, at, durationMs: 700, ease: 'ease-out' } as const];
  return { ...box, width: box.width / growth, height: box.height / growth, enter: { at }, actions };
}
