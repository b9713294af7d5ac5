import type { ReactNode } from 'react';
import { useScene } from '../scene/hooks.ts';
import { Grain, Horizon, Lattice, Masthead, Notebook } from './backdrop-marks.tsx';
import { colorOf } from './colors.ts';
import { fontOf } from './typography.ts';

/**
 * Fills the frame with the style's background, under its children. It never moves.
 *
 * @example
 * <Backdrop><Title /><Chart /></Backdrop>
 */
export function Backdrop({ children }: { children?: ReactNode }): ReactNode {
  const { width, height, style } = useScene();
  const { texture, grain, trim } = style.backdrop;
  const { fontFamily } = fontOf('body');
  return (
    <div style={{ position: 'absolute', inset: 0, overflow: 'hidden', fontFamily, color: colorOf('text') }}>
      <div data-backdrop="" data-decor="" style={{ position: 'absolute', inset: 0, background: colorOf('background') }}>
        <svg aria-hidden="true" width={width} height={height} style={{ position: 'absolute' }}>
          {grain > 0 && <Grain />}
          {texture === 'horizon' ? <Horizon /> : texture !== 'none' && <Lattice />}
          {trim === 'masthead' && <Masthead />}
          {trim === 'notebook' && <Notebook />}
        </svg>
      </div>
      {children}
    </div>
  );
}
