import { type ReactNode, useId } from 'react';
import { captionBand, safeArea } from '../../design/frame-areas.ts';
import { useScene } from '../scene/hooks.ts';
import { colorOf, mix } from './colors.ts';
import { scatter } from './sketch.ts';
import { px } from './typography.ts';

const CELL = 54;

/** Whole pixels along a side, evenly about its middle. */
function steps(length: number): number[] {
  const half = Math.ceil(length / 2 / px(CELL));
  return Array.from({ length: 2 * half + 1 }, (_, index) => Math.round(length / 2 + (index - half) * px(CELL)));
}

function bar(x: number, y: number, across: number, down: number): string {
  return `M${x} ${y}h${across}v${down}h${-across}Z`;
}

function wholePx(length: number): number {
  return Math.max(1, Math.round(px(length)));
}

function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: Math.round(count) }, (_, index) => make(index));
}

/** The gradient is in the marks alone: one across the whole frame would be slow to draw, and would band in the video. */
export function Lattice(): ReactNode {
  const { width, height, style } = useScene();
  const { texture, clearing } = style.backdrop;
  const id = useId();
  const size = wholePx(texture === 'dots' ? 4 : 2);
  const rows = steps(height).map((y) => bar(0, y, width, size));
  const ink = mix('background', texture === 'ruled' ? 'primary' : 'text', texture === 'grid' ? 0.11 : 0.24);
  const marks =
    texture === 'dots'
      ? steps(width).flatMap((x) => steps(height).map((y) => bar(x, y, size, size)))
      : [...rows, ...(texture === 'grid' ? steps(width).map((x) => bar(x, 0, size, height)) : [])];
  return (
    <>
      <radialGradient id={id} cy="0.46" r="0.72">
        <stop offset="0.3" stopColor={mix(ink, 'background', clearing)} />
        <stop offset="1" stopColor={ink} />
      </radialGradient>
      <path d={marks.join('')} fill={`url(#${id})`} shapeRendering="crispEdges" />
    </>
  );
}

/** Paper fibres. They are few and far apart, since noise over the whole frame would bloat the video. */
export function Grain(): ReactNode {
  const { width, height, style } = useScene();
  const random = scatter(20240229);
  const fibres = times((style.backdrop.grain * width * height) / px(44) ** 2, () => {
    const [x, y] = [Math.round(random() * width), Math.round(random() * height)];
    return bar(x, y, wholePx(1 + random() ** 2 * 6), wholePx(1 + random() * 1.5));
  });
  return <path d={fibres.join('')} fill={mix('background', 'text', 0.08)} shapeRendering="crispEdges" />;
}

/** A floor that runs to a lit horizon. It stays in the caption band, so that its lines cross no content. */
export function Horizon(): ReactNode {
  const scene = useScene();
  const { width, height } = scene;
  const id = useId();
  const floor = Math.round(captionBand(scene).height * 0.86);
  const top = height - floor;
  const sky = Math.round(px(170));
  const rays = Math.ceil(width / px(170));
  const lines = [
    ...times(2 * rays + 1, (index) => {
      const offset = (index - rays) * px(85);
      return `M${width / 2 + offset} ${top}l${offset * 2.2} ${floor}`;
    }),
    ...times(5, (index) => `M0 ${Math.round(top + floor * ((index + 1) / 5.4) ** 1.9)}h${width}`),
  ];
  const random = scatter(19840607);
  const stars = times(70, () => {
    const size = wholePx(1.5 + random() * 1.5);
    return bar(Math.round(random() * width), Math.round(random() * (top - sky)), size, size);
  });
  return (
    <>
      <linearGradient id={id} x2="0" y2="1">
        <stop stopColor={colorOf('background')} />
        <stop offset="0.6" stopColor={mix('background', 'accent', 0.06)} />
        <stop offset="1" stopColor={mix('background', 'accent', 0.2)} />
      </linearGradient>
      <path d={stars.join('')} fill={mix('background', 'muted', 0.4)} shapeRendering="crispEdges" />
      <rect y={top - sky} width={width} height={sky} fill={`url(#${id})`} />
      {lines.map((d) => (
        <path key={d} d={d} stroke={mix('background', 'accent', 0.38)} strokeWidth={px(2)} />
      ))}
      <rect y={top - wholePx(4)} width={width} height={wholePx(10)} fill={mix('background', 'accent', 0.34)} />
      <rect y={top} width={width} height={wholePx(2)} fill={colorOf('accent')} />
    </>
  );
}

/** A thick rule and a thin one above the safe area, with a tab of colour, and a hairline at the foot. */
export function Masthead(): ReactNode {
  const scene = useScene();
  const safe = safeArea(scene);
  const left = safe.x - safe.width / 2;
  const y = Math.round(safe.y - safe.height / 2 - px(42));
  const rules = [
    bar(left, y, safe.width, wholePx(8)),
    bar(left, y + wholePx(13), safe.width, wholePx(2)),
    bar(left, scene.height - wholePx(22), safe.width, wholePx(2)),
  ];
  return (
    <g shapeRendering="crispEdges">
      <path d={rules.join('')} fill={colorOf('text')} />
      <path d={bar(left, y - wholePx(12), wholePx(150), wholePx(12) + wholePx(8))} fill={colorOf('accent')} />
    </g>
  );
}

/** A margin line and punched holes, left of the safe area. */
export function Notebook(): ReactNode {
  const scene = useScene();
  const margin = (scene.width - safeArea(scene).width) / 2;
  const x = Math.round(margin * 0.78);
  const holes = Math.round(scene.height / px(270));
  return (
    <>
      <rect x={x} width={wholePx(3)} height={scene.height} fill={mix('background', 'negative', 0.38)} />
      {times(holes, (index) => (
        <circle
          key={index}
          cx={x / 2}
          cy={((index + 0.5) * scene.height) / holes}
          r={Math.min(px(17), x * 0.27)}
          fill={mix('background', 'text', 0.16)}
          stroke={mix('background', 'text', 0.28)}
          strokeWidth={px(2)}
        />
      ))}
    </>
  );
}
