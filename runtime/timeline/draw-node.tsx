import { type CSSProperties, Fragment, type ReactNode } from 'react';
import { distance } from '../../design/figures/geometry.ts';
import { shifted, thisMoment } from './moment.ts';
import { apply, IDENTITY, type Matrix, multiply } from './nodes/matrix.ts';
import type { SceneNode } from './nodes/node.ts';

/** Exposures of a blur lie about this far apart, in pixels. Their number is a power of two, so their shares add up. */
const EXPOSURE_GAP = 3;
const MOST_EXPOSURES = 16;
const ORIGIN: CSSProperties = { position: 'absolute', left: 0, top: 0, width: 0, height: 0 };

function drawOnce(node: SceneNode, isInBlur: boolean): ReactNode {
  const [width, height] = [Math.max(0, node.width()), Math.max(0, node.height())];
  const opacity = node.opacity();
  const matrix = node.localToParent().map((value) => Number(value.toFixed(5)));
  const children = node.children().sort((first, second) => first.zIndex() - second.zIndex());
  const content = node.content().map((item) => (typeof item === 'function' ? item() : item));
  const style: CSSProperties = {
    ...ORIGIN,
    width,
    height,
    display: 'flex',
    alignItems: 'center',
    justifyContent: 'center',
    // In the transform and not in `left` and `top`, which snap to whole pixels.
    transform: `matrix(${matrix.join()}) translate(${-width / 2}px, ${-height / 2}px)`,
    transformOrigin: '0 0',
    opacity: opacity < 1 ? Math.max(0, opacity) : undefined,
    visibility: opacity > 0 ? undefined : 'hidden',
  };
  return (
    <div data-id={node.id} style={style}>
      {node.draw()}
      {content.length > 0 && (
        <div style={{ position: 'relative', flex: 'none', width: 'max-content' }}>
          {content.map((item, index) => (
            <Fragment key={`${index}`}>{item}</Fragment>
          ))}
        </div>
      )}
      {children.length > 0 && (
        <div style={{ ...ORIGIN, transform: `translate(${width / 2}px, ${height / 2}px)` }}>
          {children.map((child) => drawNode(child, isInBlur))}
        </div>
      )}
    </div>
  );
}

/** The corners of a node and of all that is in it, in its parent's space. */
function cornersIn(node: SceneNode, outer: Matrix = IDENTITY): { x: number; y: number }[] {
  const matrix = multiply(outer, node.localToParent());
  const { x, y } = node.size().scale(0.5);
  const own = [-x, x].flatMap((across) => [-y, y].map((down) => apply(matrix, { x: across, y: down })));
  return [...own, ...node.children().flatMap((child) => cornersIn(child, matrix))];
}

/** When the node is drawn while the shutter is open, from the frame's time. The first is always that time itself. */
function exposuresOf(node: SceneNode): number[] {
  const openMs = (node.motionBlur() * 1000) / thisMoment().run.setting.fps;
  if (openMs <= 0) return [0];
  const [first = [], last = []] = [-0.5, 0.5].map((share) => shifted(share * openMs, () => cornersIn(node)));
  const way = Math.max(...first.map((corner, index) => distance(corner, last[index] ?? corner)));
  const count = way < EXPOSURE_GAP ? 1 : Math.min(MOST_EXPOSURES, 2 ** Math.ceil(Math.log2(way / EXPOSURE_GAP) + 1e-9));
  return Array.from({ length: count }, (_, index) => openMs * (index / count - (index * 2 >= count ? 1 : 0)));
}

/** A node and its descendants at the present moment. */
export function drawNode(node: SceneNode, isInBlur = false): ReactNode {
  const exposures = isInBlur ? [0] : exposuresOf(node);
  const isBlurred = exposures.length > 1;
  const share: CSSProperties | false = isBlurred && { opacity: 1 / exposures.length, mixBlendMode: 'plus-lighter' };
  return (
    <div key={node.key} style={{ ...ORIGIN, isolation: isBlurred ? 'isolate' : undefined }}>
      {exposures.map((byMs, index) => (
        <div key={`${index}`} data-decor={index > 0 ? '' : undefined} style={{ ...ORIGIN, ...share }}>
          {byMs ? shifted(byMs, () => drawOnce(node, true)) : drawOnce(node, isInBlur || isBlurred)}
        </div>
      ))}
    </div>
  );
}
