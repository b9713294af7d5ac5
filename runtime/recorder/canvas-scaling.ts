import type { Stage } from '../stage/stage.ts';
import { Painter } from './painter.ts';

/** Where a canvas's bitmap belongs in its border box, and the part of that box which shows it. */
function placeOf(canvas: HTMLCanvasElement, style: CSSStyleDeclaration) {
  const px = (property: string): number => Number.parseFloat(style.getPropertyValue(property)) || 0;
  const edge = (side: string): number => px(`border-${side}-width`) + px(`padding-${side}`);
  const isOuter = Number(style.boxSizing === 'border-box');
  const width = px('width') - isOuter * (edge('left') + edge('right'));
  const height = px('height') - isOuter * (edge('top') + edge('bottom'));
  const [across, down] = [width / canvas.width, height / canvas.height];
  const fits: Record<string, number> = {
    contain: Math.min(across, down),
    cover: Math.max(across, down),
    none: 1,
    'scale-down': Math.min(1, across, down),
  };
  const [scaleX, scaleY] = [fits[style.objectFit] ?? across, fits[style.objectFit] ?? down];
  const [x = 0, y = 0] = style.objectPosition.split(' ').map((place, axis) => {
    const spare = axis ? height - scaleY * canvas.height : width - scaleX * canvas.width;
    return (Number.parseFloat(place) || 0) * (place.endsWith('%') ? spare / 100 : 1);
  });
  return { width, height, scaleX, scaleY, x, y, left: edge('left'), top: edge('top') };
}

/** The style that makes an unscaled bitmap land where it belongs, without changing the layout. */
function correction(canvas: HTMLCanvasElement, style: CSSStyleDeclaration): Keyframe | undefined {
  const { width, height, scaleX, scaleY, x, y, left, top } = placeOf(canvas, style);
  const errors = [(scaleX - 1) * canvas.width, (scaleY - 1) * canvas.height, left + x, top + y];
  if (!(width > 0 && height > 0 && errors.every(Number.isFinite) && errors.some((px) => Math.abs(px) > 0.5))) return;
  const [originX = 0, originY = 0] = style.transformOrigin.split(' ').map(Number.parseFloat);
  const own = style.transform === 'none' ? '' : style.transform;
  const corner = style.borderTopLeftRadius;
  const radius = corner.endsWith('%') ? 0 : Math.min(Number.parseFloat(corner), width / 2, height / 2);
  const round = corner.endsWith('%')
    ? `${(width * Number.parseFloat(corner)) / 100 / scaleX}px / ${(height * Number.parseFloat(corner)) / 100 / scaleY}px`
    : `${radius / scaleX}px / ${radius / scaleY}px`;
  return {
    transform: `${own} translate(${left + x - originX}px, ${top + y - originY}px) scale(${scaleX}, ${scaleY}) translate(${originX}px, ${originY}px)`,
    overflow: 'visible',
    clipPath: `xywh(${-x / scaleX}px ${-y / scaleY}px ${width / scaleX}px ${height / scaleY}px round ${round})`,
    borderColor: 'transparent',
    boxShadow: 'none',
  };
}

function isDecorated({ backgroundColor, backgroundImage, borderWidth, boxShadow, clipPath }: CSSStyleDeclaration) {
  const isBare = backgroundColor === 'rgba(0, 0, 0, 0)' && borderWidth === '0px';
  return !isBare || [backgroundImage, boxShadow, clipPath].some((value) => value !== 'none');
}

/** Draws a canvas of one pixel that CSS has enlarged, and looks at the far corner. */
async function probeScaling(): Promise<boolean> {
  const dot = Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
  dot.style.cssText = 'display:block;width:8px;height:8px';
  dot.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(4).fill(255), 1), 0, 0);
  const subject = document.createElement('div');
  subject.append(dot);
  const painter = new Painter(subject, { width: 8, height: 8 });
  painter.canvas.style.cssText = 'position:fixed;left:0;top:0';
  document.body.append(painter.canvas);
  const drawn = await painter.paint([]);
  painter.canvas.remove();
  return (drawn.getImageData(6, 6, 1, 1).data[0] ?? 0) > 127;
}

let scalesCanvases: Promise<boolean> | undefined;

/**
 * Chromium 156's `drawElementImage` draws a canvas at the size of its bitmap, whatever its CSS says. In such a browser this
 * scales each by a transform while `paint` runs. An animation does it, so that the scene sees no mutation or transition.
 */
export async function withCanvasesScaled<Result>(stage: Stage, paint: () => Promise<Result>): Promise<Result> {
  const corrections: Animation[] = [];
  try {
    for (const { iframe, player } of stage.layers.values()) {
      for (const canvas of iframe.contentDocument?.querySelectorAll('canvas') ?? []) {
        const style = getComputedStyle(canvas);
        const keyframe = correction(canvas, style);
        if (!keyframe || !canvas.checkVisibility()) continue;
        scalesCanvases ??= probeScaling();
        if (await scalesCanvases) continue;
        if (isDecorated(style)) {
          player.warn(
            'scaled-canvas',
            'This browser misdraws the background, border, shadow or clip of a canvas that CSS scales. Put them on an element around it.',
          );
        }
        const animation = new Animation(
          new KeyframeEffect(canvas, [keyframe, keyframe], { duration: 1, fill: 'both' }),
        );
        animation.pause();
        corrections.push(animation);
      }
    }
    return await paint();
  } finally {
    for (const animation of corrections) animation.cancel();
  }
}
