import { type CSSProperties, type ReactNode, useCallback, useId } from 'react';
import { isSvg } from '../../design/assets/find-asset.ts';
import { clamp01 } from '../../design/easing.ts';
import type { Fields } from '../../design/figures/figure-types.ts';
import type { imageSchema } from '../../formats/design/media-elements.ts';
import { addressOf } from '../clips/media-address.ts';
import type { FigureProps } from '../figures/figure-room.ts';
import { useLoaded } from '../figures/use-loaded.ts';
import { colorOf } from '../kit/colors.ts';
import { motionStart } from '../kit/progress.ts';
import { useTimeValue } from '../scene/hooks.ts';
import { expectOneOf } from '../time/expect-one-of.ts';
import { framesToMs } from '../time/kit-clock.ts';
import { useVideoConfig } from '../time/use-current-frame.ts';
import { Framed } from './framed.tsx';
import { loadDrawing } from './load-drawing.ts';
import { sourceUrl } from './source-url.ts';

export interface PictureProps extends Omit<Fields<typeof imageSchema>, 'name'>, FigureProps {
  /** The image's path in the project. */
  src: string;
}

/** How much larger a drifting picture is than its window. */
const DRIFT = 0.12;
const DRIFTS: PictureProps['drift'][] = ['zoom-in', 'zoom-out', 'pan-left', 'pan-right', 'pan-up', 'pan-down'];

async function loadPicture(
  src: string,
  scope: string,
  color: string,
): Promise<{ root: Element; width: number; height: number } | undefined> {
  if (isSvg(addressOf(sourceUrl(src)).name)) return loadDrawing(src, scope, [], color);
  const root = Object.assign(new Image(), { alt: '', src: sourceUrl(src) });
  root.style.width = root.style.height = '100%';
  // The page itself reports an image that fails to load.
  return root.decode().then(
    () => ({ root, width: root.naturalWidth, height: root.naturalHeight }),
    () => undefined,
  );
}

/** A pan names the way that the view moves, so the picture goes the other way. */
function drifted(drift: PictureProps['drift'], time: number): CSSProperties | undefined {
  if (!drift) return undefined;
  if (drift.startsWith('zoom')) return { scale: String(1 + DRIFT * (drift === 'zoom-in' ? time : 1 - time)) };
  const shift = `${(time - 0.5) * DRIFT * (drift === 'pan-left' || drift === 'pan-up' ? 100 : -100)}%`;
  return { scale: String(1 + DRIFT), translate: drift === 'pan-left' || drift === 'pan-right' ? shift : `0 ${shift}` };
}

/**
 * A PNG, JPEG, WebP or SVG of the project, with a frame, a caption and a slow drift if asked.
 *
 * @example
 * <Picture src="assets/hive.jpg" width={1200} height={760} frame drift="zoom-in" caption="A hive in spring" />
 */
export function Picture(props: PictureProps): ReactNode {
  const { src, drift, at = 0 } = props;
  expectOneOf('The drift of a Picture', drift, DRIFTS);
  const durationMs = framesToMs(useVideoConfig().durationInFrames);
  const color = colorOf('text');
  const scope = `picture${useId().replace(/\W/g, '')}`;
  const picture = useLoaded(`the image ${src}`, src, () => loadPicture(src, scope, color));
  const startMs = motionStart(at);
  const time = useTimeValue((timeMs) => (drift ? clamp01((timeMs - startMs) / Math.max(1, durationMs - startMs)) : 0));
  const hold = useCallback((host: HTMLElement | null) => picture && host?.replaceChildren(picture.root), [picture]);
  return (
    <Framed {...props} shape={picture}>
      {(place) => <div ref={hold} data-asset={src} style={{ ...place, color, ...drifted(drift, time) }} />}
    </Framed>
  );
}
