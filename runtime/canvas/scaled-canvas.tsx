import type { ReactNode, Ref } from 'react';
import type { CanvasProps, CanvasSize } from './canvas-size.ts';

type ScaledCanvasProps = Pick<CanvasProps, 'className' | 'style'> & { size: CanvasSize; ref?: Ref<HTMLCanvasElement> };

/** An `<svg>` does the scaling, because `drawElementImage` in Chromium 156 draws a canvas at the size of its bitmap. */
export function ScaledCanvas({ size: { width, height, pixels }, className, style, ref }: ScaledCanvasProps): ReactNode {
  return (
    <svg
      {...{ width, height, className }}
      aria-hidden="true"
      viewBox={`0 0 ${pixels.width} ${pixels.height}`}
      preserveAspectRatio="none"
      style={{ flexShrink: 0, ...style }}
    >
      <foreignObject {...pixels}>
        <canvas ref={ref} {...pixels} style={{ display: 'block' }} />
      </foreignObject>
    </svg>
  );
}
