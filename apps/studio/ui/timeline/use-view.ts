import { type RefObject, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { useEditor } from '../state/editor.ts';
import { fps, usePlayback } from '../state/playback.ts';
import type { View } from './layout.ts';
import { zoomBy } from './zoom.ts';

/** Room at each end, so that the playhead and the first and last marks are whole. */
export const INSET_PX = 12;
/** The lanes are drawn again only after scrolling this far. */
const PAGE_PX = 400;

/** What to draw of a timeline that scrolls in this element. It also zooms by the wheel, about the pointer. */
export function useView(scroller: RefObject<HTMLElement | null>, durationMs: number): View {
  const zoom = useEditor((state) => state.zoom);
  const [widthPx, setWidthPx] = useState(innerWidth);
  const [page, setPage] = useState(0);
  const pxPerMs = (Math.max(1, widthPx - 2 * INSET_PX) * zoom) / durationMs;
  const last = useRef<{ pxPerMs: number; scrollPx: number; pointerPx?: number }>({ pxPerMs, scrollPx: 0 });

  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const done = new AbortController();
    const sizes = new ResizeObserver(() => setWidthPx(element.clientWidth));
    sizes.observe(element);
    const onScroll = () => {
      last.current.scrollPx = element.scrollLeft;
      setPage(Math.floor(element.scrollLeft / PAGE_PX));
    };
    const onWheel = (event: WheelEvent) => {
      event.preventDefault();
      if (!event.ctrlKey && !event.metaKey) return element.scrollBy(event.deltaX + event.deltaY, 0);
      last.current.pointerPx = event.clientX - element.getBoundingClientRect().left - INSET_PX;
      zoomBy(Math.exp(-Math.max(-50, Math.min(event.deltaY, 50)) / 100));
    };
    element.addEventListener('scroll', onScroll, done);
    element.addEventListener('wheel', onWheel, { signal: done.signal, passive: false });
    return () => {
      done.abort();
      sizes.disconnect();
    };
  }, [scroller]);

  // What is under the pointer, or else the playhead, stays where it is.
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const before = last.current;
    const playheadPx = (usePlayback.getState().frame / fps()) * 1000 * before.pxPerMs - before.scrollPx;
    const fixedPx = before.pointerPx ?? Math.max(0, Math.min(playheadPx, element.clientWidth));
    element.scrollLeft = ((before.scrollPx + fixedPx) / before.pxPerMs) * pxPerMs - fixedPx;
    last.current = { pxPerMs, scrollPx: element.scrollLeft };
    setPage(Math.floor(element.scrollLeft / PAGE_PX));
  }, [scroller, pxPerMs]);

  return useMemo(
    () => ({
      pxPerMs,
      fromMs: Math.max(0, ((page - 1) * PAGE_PX) / pxPerMs),
      toMs: Math.min(durationMs, ((page + 2) * PAGE_PX + widthPx) / pxPerMs),
    }),
    [pxPerMs, page, widthPx, durationMs],
  );
}
