import { memo, type ReactNode, useMemo } from 'react';
import { mixHex } from '../../design/color-math.ts';
import { begunBy } from '../../design/motion/role.ts';
import { paletteOn } from '../../design/styles/palette-on.ts';
import type { Background } from '../../formats/design/background.ts';
import { useScene } from '../scene/hooks.ts';
import { sceneState } from '../scene/scene-state.ts';
import { Grain, Horizon, Lattice, Masthead, Notebook } from './backdrop-marks.tsx';
import { colorOf, PaletteContext } from './colors.ts';
import { actionProgress, sceneWorld } from './pose.ts';
import { useTimeData } from './progress.ts';
import { fontOf } from './typography.ts';

/** The colours at the top and the bottom of the frame. A role here is the style's own. */
function groundAt(
  { color, bottom, steps = [] }: Partial<Background>,
  timeMs: number,
): { top: string; low: string } | undefined {
  if (!color && (bottom || steps.length > 0))
    throw new Error('A Backdrop with a bottom or steps needs a color to start from.');
  if (!color) return undefined;
  const palette: Record<string, string> = sceneState().info.style.palette;
  const hex = (one: string) => palette[one] ?? colorOf(one);
  return begunBy(sceneWorld(), steps, timeMs).reduce(
    ({ top, low }, step) => {
      const amount = actionProgress(step, timeMs);
      return { top: mixHex(top, hex(step.color), amount), low: mixHex(low, hex(step.bottom ?? step.color), amount) };
    },
    { top: hex(color), low: hex(bottom ?? color) },
  );
}

/** A scene's root renders on every frame, and these are thousands of points that never change. */
const Marks = memo(function Marks(): ReactNode {
  const { width, height, style } = useScene();
  const { texture, grain, trim } = style.backdrop;
  return (
    <svg aria-hidden="true" width={width} height={height} style={{ position: 'absolute' }}>
      {grain > 0 && <Grain />}
      {texture === 'horizon' ? <Horizon /> : texture !== 'none' && <Lattice />}
      {trim === 'masthead' && <Masthead />}
      {trim === 'notebook' && <Notebook />}
    </svg>
  );
});

/**
 * Fills the frame with the style's background, under its children. It never moves. With a `color`, and a `bottom` for
 * a gradient, it is that instead, and the colour roles of the actors in it adapt. `steps` change it on cues.
 *
 * @example
 * <Backdrop><Title /><Chart /></Backdrop>
 */
export function Backdrop({ children, ...background }: Partial<Background> & { children?: ReactNode }): ReactNode {
  const { style } = useScene();
  const ground = useTimeData((timeMs) => groundAt(background, timeMs));
  const palette = useMemo(() => ground && paletteOn(style.palette, ground.top, ground.low), [ground?.top, ground?.low]);
  const { background: plain, text: color } = palette ?? style.palette;
  const paint = ground && ground.top !== ground.low ? `linear-gradient(${ground.top}, ${ground.low})` : plain;
  const { fontFamily } = fontOf('body');
  return (
    <PaletteContext value={palette}>
      <div style={{ position: 'absolute', inset: 0, overflow: 'hidden', fontFamily, color }}>
        <div
          data-backdrop={ground ? 'own' : 'style'}
          data-decor=""
          style={{ position: 'absolute', inset: 0, background: paint }}
        >
          {!ground && <Marks />}
        </div>
        {children}
      </div>
    </PaletteContext>
  );
}
