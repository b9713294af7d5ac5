import { createContext, useContext } from 'react';
import type { Size } from '../../../formats/video.ts';

/** Degrees east and north, in that order, or a country by its English name or its two-letter code. */
export type Place = readonly [longitude: number, latitude: number] | string;

/** What a map's camera looks at. With no field, it is the whole world. */
export interface MapView {
  center?: Place;
  /** 1 shows the whole world, and 2 is twice as close. With `fit`, it multiplies the fitting zoom. */
  zoom?: number;
  /** Places to fill the map with. */
  fit?: readonly Place[];
}

export type ProjectionName = 'equal-earth' | 'mercator' | 'globe';
export type RouteCurve = 'great-circle' | 'straight';

export interface MapPoint {
  x: number;
  y: number;
}

/** The map as its camera sees it now, in pixels. */
export interface Sheet extends Size {
  /** Nothing, for a place on the far side of the globe. */
  point(place: Place): MapPoint | undefined;
  countryPath(name: string): string;
  /** The part of a route that has been travelled, and its end, with a heading in degrees from straight up. */
  route(through: readonly Place[], curve: RouteCurve, share: number): { d: string; end?: MapPoint; heading: number };
  paint(canvas: HTMLCanvasElement, colors: MapColors, graticule: boolean): void;
}

export interface MapColors {
  sea: string;
  land: string;
  border: string;
}

export const SheetContext = createContext<Sheet | undefined>(undefined);

export function useSheet(component: string): Sheet {
  const sheet = useContext(SheetContext);
  if (!sheet) throw new Error(`${component} must be inside a WorldMap.`);
  return sheet;
}
