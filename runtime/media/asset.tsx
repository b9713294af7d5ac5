import { type ReactNode, useCallback, useId, useLayoutEffect } from 'react';
import type { Fields } from '../../design/figures/figure-types.ts';
import type { Point } from '../../formats/design/common.ts';
import type { assetElementSchema } from '../../formats/design/media-elements.ts';
import { type FigureProps, figureBox, reportFigure, useLayout } from '../figures/figure-room.ts';
import { placedAt, Words } from '../figures/marks.tsx';
import { useLoaded } from '../figures/use-loaded.ts';
import { colorOf, useColor } from '../kit/colors.ts';
import { useTimeData } from '../kit/progress.ts';
import { layOutCaptioned } from './captioned.ts';
import { type DrawnPart, loadDrawing } from './load-drawing.ts';
import { type PartPose, partPoseAt } from './part-pose.ts';
import { useDrawnBody } from './use-drawn-body.ts';

export interface AssetProps extends Omit<Fields<typeof assetElementSchema>, 'name' | 'orientation'>, FigureProps {
  /** The SVG's path in the project. */
  src: string;
}

function applyPose(part: DrawnPart, pose: PartPose, pivot: Point = part.centre): void {
  const moved = new DOMMatrix()
    .translate(pivot.x + pose.x, pivot.y + pose.y)
    .rotate(pose.rotation)
    .scale(pose.scale)
    .translate(-pivot.x, -pivot.y);
  const { a, b, c, d, e, f } = part.parentMatrix.inverse().multiply(moved).multiply(part.matrix);
  Object.assign(part.element.style, {
    transform: `matrix(${[a, b, c, d, e, f]})`,
    transformBox: 'view-box',
    transformOrigin: '0 0',
    opacity: String(part.opacity * pose.kept + pose.faded),
  });
  for (const { shape, property, paint } of pose.recolors.length > 0 ? part.painted : []) {
    shape.style[property] = pose.recolors.reduce((from, { to, amount }) => {
      // A gradient can't be mixed.
      if (from.startsWith('url')) return amount < 0.5 ? from : to;
      return `color-mix(in oklab, ${from}, ${to} ${(amount * 100).toFixed(1)}%)`;
    }, paint);
  }
}

/**
 * An SVG of the project, whose parts move about their pivots on cues.
 *
 * @example
 * <Asset src="assets/windmill.svg" width={500} height={600}
 *   parts={[{ name: 'sails', pivot: { x: 100, y: 80 }, actions: [{ do: 'spin', at: 'wind' }] }]} />
 */
export function Asset(props: AssetProps): ReactNode {
  const { src, label, color = 'primary', parts = [] } = props;
  const scope = `asset${useId().replace(/\W/g, '')}`;
  const names = parts.map(({ name }) => name);
  const ownColor = colorOf(color);
  const drawing = useLoaded(`the asset ${src}`, JSON.stringify([src, names]), () =>
    loadDrawing(src, scope, names, ownColor),
  );
  const layout = useLayout(
    props,
    (room) => {
      const laidOut = layOutCaptioned(room, label, drawing && drawing.width / drawing.height);
      reportFigure(`The label of ${src}`, laidOut.label?.size ?? Infinity);
      return laidOut;
    },
    { isReady: drawing !== undefined },
  );
  useDrawnBody(props, layout);
  const poses = useTimeData((timeMs) => parts.map(({ actions = [] }) => partPoseAt(actions, timeMs)));
  useLayoutEffect(() => {
    for (const [index, { name, pivot }] of parts.entries()) {
      const [part, pose] = [drawing?.parts.get(name), poses[index]];
      if (part && pose) applyPose(part, pose, pivot);
    }
  });
  const hold = useCallback((host: HTMLElement | null) => drawing && host?.replaceChildren(drawing.root), [drawing]);
  const currentColor = useColor(color);
  return (
    <div style={figureBox(props)}>
      {layout && <div ref={hold} data-asset={src} style={{ ...placedAt(layout.rect), color: currentColor }} />}
      <Words label={layout?.label} />
    </div>
  );
}
