export {
  clockWipe,
  fade,
  flip,
  none,
  slide,
  type TransitionPresentation,
  type TransitionPresentationComponentProps,
  wipe,
  zoomIn,
  zoomOut,
} from './presentations.tsx';
export { linearTiming, springTiming, type TransitionTiming } from './timings.ts';
export { TransitionSeries } from './transition-series.tsx';
