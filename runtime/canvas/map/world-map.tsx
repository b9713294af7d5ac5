import { type ReactNode, useMemo, useRef } from 'react';
import { lightness } from '../../../design/color-math.ts';
import { useLoaded } from '../../figures/use-loaded.ts';
import { colorOf, mix } from '../../kit/colors.ts';
import { Easing } from '../../time/easing.ts';
import { useKitTime } from '../../time/use-kit-time.ts';
import { type CanvasProps, useCanvasSize } from '../canvas-size.ts';
import { between, type Keyframed } from '../keyframes.ts';
import { ScaledCanvas } from '../scaled-canvas.tsx';
import { usePainter } from '../use-painter.ts';
import { type MapColors, type MapView, type ProjectionName, SheetContext } from './map-types.ts';

export interface WorldMapProps extends CanvasProps {
  projection?: ProjectionName;
  /** One view, or keyframes of views to fly between. */
  camera?: Keyframed<MapView>;
  /** Roles or #rrggbb, in place of those that come from the style. */
  colors?: Partial<MapColors>;
  /** Lines of latitude and longitude, every 15°. */
  graticule?: boolean;
  children?: ReactNode;
}

const loadSheet = () => import('./open-sheet.ts');

function colorsOf({ sea, land, border }: Partial<MapColors> = {}): MapColors {
  const isDark = lightness(colorOf('background')) < lightness(colorOf('text'));
  return {
    sea: sea ? colorOf(sea) : isDark ? mix('background', 'primary', 0.07) : mix('surface', 'primary', 0.17),
    land: land ? colorOf(land) : isDark ? mix('surface', 'line', 0.7) : mix('surface', 'background', 0.6),
    border: border ? colorOf(border) : mix('line', 'muted', 0.4),
  };
}

/**
 * The world's coasts and countries, in the style's colours, with no network.
 *
 * @example
 * <WorldMap projection="globe" camera={[{ at: 0, value: {} }, { at: 'Kenya', value: { fit: ['Kenya'] } }]}>
 *   <MapCountry name="Kenya" />
 *   <MapMarker place={[36.82, -1.29]} label="Nairobi" at="capital" />
 * </WorldMap>
 */
export function WorldMap(props: WorldMapProps): ReactNode {
  const { projection = 'equal-earth', camera = {}, graticule = true, className, style, children } = props;
  const size = useCanvasSize('WorldMap', props);
  const { width, height, pixels } = size;
  const view = between('the camera of a WorldMap', camera, useKitTime(), Easing.inOut(Easing.sin));
  const code = useLoaded('the atlas', '', loadSheet);
  const lens = { name: projection, width, height };
  const viewKey = JSON.stringify([lens, view]);
  const sheet = useMemo(() => code?.openSheet(lens, view), [code, viewKey]);
  const colors = colorsOf(props.colors);
  const painted = useRef('');
  const canvas = usePainter((target, isShown) => {
    const picture = JSON.stringify([viewKey, pixels, colors, graticule]);
    if (!isShown || !sheet || picture === painted.current) return;
    sheet.paint(target, colors, graticule);
    painted.current = picture;
  });
  return (
    <div className={className} style={{ width, height, flexShrink: 0, ...style }}>
      <div
        data-camera="moved"
        data-overlap="intended"
        style={{ position: 'relative', width, height, overflow: 'clip' }}
      >
        <ScaledCanvas ref={canvas} size={size} />
        {sheet && <SheetContext value={sheet}>{children}</SheetContext>}
      </div>
    </div>
  );
}
