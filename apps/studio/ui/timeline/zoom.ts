import { useEditor } from '../state/editor.ts';
import { fps, lastFrame } from '../state/playback.ts';

/** At the closest zoom, the window shows this much. */
const CLOSEST_SECONDS = 2;

export function closestZoom(): number {
  return Math.max(1, (lastFrame() + 1) / fps() / CLOSEST_SECONDS);
}

export function zoomBy(factor: number): void {
  useEditor.setState(({ zoom }) => ({
    zoom: Math.max(1, Math.min(zoom * factor, closestZoom())),
    isTimelineOpen: true,
  }));
}
