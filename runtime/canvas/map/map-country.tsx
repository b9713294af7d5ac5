import { type ReactNode, useMemo } from 'react';
import { frameUnit } from '../../../design/frame-areas.ts';
import type { Cue } from '../../../formats/cue.ts';
import { colorOf } from '../../kit/colors.ts';
import { useScene } from '../../scene/hooks.ts';
import { MapLayer, useEntered } from './map-layer.tsx';
import { useSheet } from './map-types.ts';

export interface MapCountryProps {
  /** In English, or as a two-letter code. */
  name: string;
  /** A role or #rrggbb. */
  color?: string;
  /** Of its fill. */
  opacity?: number;
  /** When it fades in. */
  at?: Cue;
}

/**
 * Colours one country of a `WorldMap`.
 *
 * @example
 * <MapCountry name="Brazil" color="positive" at="Brazil" />
 */
export function MapCountry({ name, color = 'primary', opacity = 0.45, at }: MapCountryProps): ReactNode {
  const sheet = useSheet('MapCountry');
  if (typeof name !== 'string') throw new Error('A MapCountry needs a name, such as "Brazil".');
  const d = useMemo(() => sheet.countryPath(name), [sheet, name]);
  const entered = useEntered(at);
  const unit = frameUnit(useScene());
  if (entered === 0) return null;
  return (
    <MapLayer>
      <path
        d={d}
        fill={colorOf(color)}
        fillOpacity={opacity * entered}
        stroke={colorOf(color)}
        strokeOpacity={entered}
        strokeWidth={2 * unit}
        strokeLinejoin="bevel"
      />
    </MapLayer>
  );
}
