import type { CSSProperties, ReactNode } from 'react';
import { around, centre, inflate } from '../../design/figures/geometry.ts';
import type { Size } from '../../formats/video.ts';
import { type FigureProps, figureBox, reportFigure, useLayout } from '../figures/figure-room.ts';
import { Plate, placedAt, Words } from '../figures/marks.tsx';
import { px } from '../kit/typography.ts';
import { useScene } from '../scene/hooks.ts';
import { expectOneOf } from '../time/expect-one-of.ts';
import { layOutCaptioned } from './captioned.ts';
import { useDrawnBody } from './use-drawn-body.ts';

interface FramedProps extends FigureProps {
  src: string;
  fit?: 'contain' | 'cover';
  frame?: boolean;
  caption?: string;
  /** The picture's own size, once it is known. */
  shape: Size | undefined;
  /** Given the place of the whole picture, which the window may crop. */
  children(place: CSSProperties): ReactNode;
}

const FRAME = 14;

/** The window, the card and the caption around an image or a video. */
export function Framed({ shape, children, ...props }: FramedProps): ReactNode {
  const { src, fit = 'contain', frame, caption } = props;
  expectOneOf(`The fit of ${src}`, fit, ['contain', 'cover']);
  const { style } = useScene();
  const aspect = shape ? shape.width / shape.height : 1;
  const border = frame ? Math.min(FRAME, props.width / px(20), props.height / px(20)) : 0;
  const layout = useLayout(
    props,
    (room) => {
      const laidOut = layOutCaptioned(room, caption, fit === 'contain' ? aspect : undefined, border);
      reportFigure(`The caption of ${src}`, laidOut.label?.size ?? Infinity);
      return laidOut;
    },
    { isReady: shape !== undefined },
  );
  useDrawnBody(props, layout);
  if (!layout) return <div style={figureBox(props)} />;

  const view = inflate(layout.rect, -border);
  const radius = Math.min(style.surface.radius, view.width * 0.08, view.height * 0.08);
  const width = Math.max(view.width, view.height * aspect);
  const whole = around(centre({ ...view, left: 0, top: 0 }), width, width / aspect);
  return (
    <div style={figureBox(props)}>
      {frame && <Plate rect={layout.rect} radius={radius && radius + border * 0.7} />}
      <div style={{ ...placedAt(view), overflow: 'hidden', borderRadius: frame ? px(radius) : undefined }}>
        {children(placedAt(whole))}
      </div>
      <Words label={layout.label} />
    </div>
  );
}
