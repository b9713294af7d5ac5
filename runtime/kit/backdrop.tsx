import type { ReactNode } from 'react';
import { useScene } from '../scene/hooks.ts';
import { colorOf, mix, withAlpha } from './colors.ts';
import { fontOf, px } from './typography.ts';

function textureTile(texture: 'dots' | 'grid', side: number): string {
  const ink = withAlpha('text', texture === 'dots' ? 0.1 : 0.055);
  const mark =
    texture === 'dots'
      ? `<circle cx="${side / 2}" cy="${side / 2}" r="${px(2.2)}" fill="${ink}"/>`
      : `<path d="M0 ${side / 2}H${side}M${side / 2} 0V${side}" stroke="${ink}" stroke-width="${px(2)}"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}">${mark}</svg>`;
  return `url("data:image/svg+xml,${encodeURIComponent(svg)}")`;
}

/**
 * Fills the frame with the style's background, under its children. It never moves.
 *
 * @example
 * <Backdrop><Title /><Chart /></Backdrop>
 */
export function Backdrop({ children }: { children?: ReactNode }): ReactNode {
  const { width, height, style } = useScene();
  const { texture, wash } = style.backdrop;
  const side = Math.max(4, Math.round(px(45)));
  const { fontFamily } = fontOf('body');
  // Flat discs, where gradients would be slow to draw and would band in the video.
  const disc = (x: number, y: number, radius: number, color: string) => (
    <circle cx={x} cy={y} r={px(radius)} fill={mix('background', color, wash)} />
  );
  return (
    <div style={{ position: 'absolute', inset: 0, overflow: 'hidden', fontFamily, color: colorOf('text') }}>
      <div data-backdrop="" style={{ position: 'absolute', inset: 0, background: colorOf('background') }}>
        {wash > 0 && (
          <svg aria-hidden="true" width={width} height={height} style={{ position: 'absolute' }}>
            {disc(width + px(40), -px(90), 470, 'primary')}
            {disc(-px(60), height + px(110), 430, 'accent')}
          </svg>
        )}
        {texture !== 'none' && (
          <div style={{ position: 'absolute', inset: 0, background: `${textureTile(texture, side)} center` }} />
        )}
      </div>
      {children}
    </div>
  );
}
