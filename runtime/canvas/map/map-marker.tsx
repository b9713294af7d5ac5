import type { CSSProperties, ReactNode } from 'react';
import { eased } from '../../../design/easing.ts';
import { frameUnit } from '../../../design/frame-areas.ts';
import type { Cue } from '../../../formats/cue.ts';
import { colorOf, inkOn, withAlpha } from '../../kit/colors.ts';
import { useScene } from '../../scene/hooks.ts';
import { expectOneOf } from '../../time/expect-one-of.ts';
import { Pinned, useEntered } from './map-layer.tsx';
import { type Place, useSheet } from './map-types.ts';

const SIDES = {
  top: { bottom: '100%', left: '50%', translate: '-50% -0.45em' },
  bottom: { top: '100%', left: '50%', translate: '-50% 0.45em' },
  left: { right: '100%', top: '50%', translate: '-0.55em -50%' },
  right: { left: '100%', top: '50%', translate: '0.55em -50%' },
} satisfies Record<string, CSSProperties>;

export interface MapMarkerProps {
  place: Place;
  label?: string;
  /** Where the label stands. */
  side?: keyof typeof SIDES;
  /** A role or #rrggbb. */
  color?: string;
  /** When it pops up. */
  at?: Cue;
  /** Shown in place of the dot. */
  children?: ReactNode;
}

/**
 * A dot and a label that stay on a place of a `WorldMap`, at one size.
 *
 * @example
 * <MapMarker place={[139.69, 35.69]} label="Tokyo" at="Tokyo" />
 */
export function MapMarker({ place, label, side = 'top', color = 'accent', at, children }: MapMarkerProps): ReactNode {
  const point = useSheet('MapMarker').point(place);
  const entered = useEntered(at);
  const scene = useScene();
  expectOneOf('The side of a MapMarker', side, Object.keys(SIDES));
  if (!point || entered === 0) return null;
  const { motion, surface, typeScale } = scene.style;
  const unit = frameUnit(scene);
  const dot: CSSProperties = {
    width: 24 * unit,
    height: 24 * unit,
    borderRadius: '50%',
    background: colorOf(color),
    boxShadow: `0 0 0 ${4 * unit}px ${colorOf('surface')}, 0 0 0 ${11 * unit}px ${withAlpha(color, 0.3)}`,
  };
  const plate: CSSProperties = {
    position: 'absolute',
    ...SIDES[side],
    padding: '0.15em 0.5em',
    borderRadius: Math.min(14, surface.radius) * unit,
    border: `${2 * unit}px solid ${colorOf('line')}`,
    background: colorOf('surface'),
    color: inkOn('surface', 'text'),
    font: `600 ${typeScale.label * unit}px/1.25 var(--sw-font-body)`,
    whiteSpace: 'pre',
  };
  return (
    <Pinned point={point} transform={`scale(${eased('spring', entered, motion.overshoot)})`}>
      {children ?? <div style={dot} />}
      {label && <div style={plate}>{label}</div>}
    </Pinned>
  );
}
