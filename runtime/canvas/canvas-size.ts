import { type CSSProperties, createContext, useContext } from 'react';
import type { Size } from '../../formats/video.ts';
import { useScene } from '../scene/hooks.ts';
import { expectNumber } from '../time/expect-number.ts';

export interface CanvasProps {
  /** In pixels. By default the frame's. */
  width?: number;
  height?: number;
  /** Pixels drawn for each pixel of its size. At 0.5 it draws a quarter as many, and is softer. */
  pixelRatio?: number;
  className?: string;
  style?: CSSProperties;
}

export interface CanvasSize extends Size {
  pixelRatio: number;
  pixels: Size;
}

/** The size of the shader for which a canvas is a texture. */
export const CanvasSizeContext = createContext<CanvasSize | undefined>(undefined);

const LONGEST_SIDE_PX = 8192;

export function useCanvasSize(component: string, props: CanvasProps): CanvasSize {
  const scene = useScene();
  const outer = useContext(CanvasSizeContext) ?? { width: scene.width, height: scene.height, pixelRatio: 1 };
  const { width = outer.width, height = outer.height, pixelRatio = outer.pixelRatio } = props;
  for (const [name, value] of Object.entries({ width, height, pixelRatio })) {
    expectNumber(`The ${name} of a ${component}`, value, 'a number above 0');
  }
  const pixels = {
    width: Math.max(1, Math.floor(width * pixelRatio)),
    height: Math.max(1, Math.floor(height * pixelRatio)),
  };
  if (Math.max(pixels.width, pixels.height) > LONGEST_SIDE_PX) {
    throw new Error(
      `A ${component} of ${pixels.width}×${pixels.height} pixels is too large. Keep each side within ${LONGEST_SIDE_PX}.`,
    );
  }
  return { width, height, pixelRatio, pixels };
}
