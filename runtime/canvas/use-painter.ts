import { type RefObject, useLayoutEffect, useRef } from 'react';
import { addPainter } from './painters.ts';

/** Gives the ref for a canvas, which the latest `paint` is handed once on every frame. */
export function usePainter(
  paint: (canvas: HTMLCanvasElement, isShown: boolean) => void,
): RefObject<HTMLCanvasElement | null> {
  const ref = useRef<HTMLCanvasElement>(null);
  const latest = useRef(paint);
  useLayoutEffect(() => {
    latest.current = paint;
  });
  useLayoutEffect(() => {
    const canvas = ref.current;
    return canvas ? addPainter(canvas, (isShown) => latest.current(canvas, isShown)) : undefined;
  }, []);
  return ref;
}
