import { type CSSProperties, type ReactNode, useCallback, useId } from 'react';
import { isSvg } from '../../design/assets/find-asset.ts';
import { clamp01 } from '../../design/easing.ts';
import type { Fields } from '../../design/figures/figure-types.ts';
import { around, centre, inflate } from '../../design/figures/geometry.ts';
import type { imageSchema } from '../../formats/design/media-elements.ts';
import { type FigureProps, figureBox, reportFigure, useLayout } from '../figures/figure-room.ts';
import { Plate, placedAt, Words } from '../figures/marks.tsx';
import { useLoaded } from '../figures/use-loaded.ts';
import { colorOf } from '../kit/colors.ts';
import { motionStart } from '../kit/progress.ts';
import { px } from '../kit/typography.ts';
import { useScene, useTimeValue } from '../scene/hooks.ts';
import { layOutCaptioned } from './captioned.ts';
import { fileUrl, loadDrawing } from './load-drawing.ts';
import { useDrawnBody } from './use-drawn-body.ts';

export interface PictureProps extends Omit<Fields<typeof imageSchema>, 'name'>, FigureProps {
  /** The image's path in the project. */
  src: string;
}

const FRAME = 14;
/** How much larger a drifting picture is than its window. */
const DRIFT = 0.12;

async function loadPicture(
  src: string,
  scope: string,
): Promise<{ root: Element; width: number; height: number } | undefined> {
  if (isSvg(src)) return loadDrawing(src, scope, [], colorOf('text'));
  const root = Object.assign(new Image(), { alt: '', src: fileUrl(src) });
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
  const { src, fit = 'contain', frame, drift, caption, at = 0 } = props;
  const { durationMs, style } = useScene();
  const scope = `picture${useId().replace(/\W/g, '')}`;
  const picture = useLoaded(`the image ${src}`, src, () => loadPicture(src, scope));
  const aspect = picture ? picture.width / picture.height : 1;
  const border = frame ? Math.min(FRAME, props.width / px(20), props.height / px(20)) : 0;
  const layout = useLayout(
    props,
    (room) => {
      const laidOut = layOutCaptioned(room, caption, fit === 'contain' ? aspect : undefined, border);
      reportFigure(`The caption of ${src}`, laidOut.label?.size ?? Infinity);
      return laidOut;
    },
    { isReady: picture !== undefined },
  );
  useDrawnBody(props, layout);
  const startMs = motionStart(at);
  const time = useTimeValue((timeMs) => (drift ? clamp01((timeMs - startMs) / Math.max(1, durationMs - startMs)) : 0));
  const hold = useCallback((host: HTMLElement | null) => picture && host?.replaceChildren(picture.root), [picture]);
  if (!layout) return <div style={figureBox(props)} />;

  const view = inflate(layout.rect, -border);
  const radius = Math.min(style.surface.radius, view.width * 0.08, view.height * 0.08);
  const width = Math.max(view.width, view.height * aspect);
  const whole = around(centre({ ...view, left: 0, top: 0 }), width, width / aspect);
  return (
    <div style={figureBox(props)}>
      {frame && <Plate rect={layout.rect} radius={radius && radius + border * 0.7} />}
      <div style={{ ...placedAt(view), overflow: 'hidden', borderRadius: frame ? px(radius) : undefined }}>
        <div
          ref={hold}
          data-asset={src}
          style={{ ...placedAt(whole), color: colorOf('text'), ...drifted(drift, time) }}
        />
      </div>
      <Words label={layout.label} />
    </div>
  );
}
