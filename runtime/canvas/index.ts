export { LightLeak } from './light-leak.tsx';
export { Lottie } from './lottie/lottie.tsx';
export { MapCountry } from './map/map-country.tsx';
export { MapMarker } from './map/map-marker.tsx';
export { MapRoute } from './map/map-route.tsx';
export type { Place } from './map/map-types.ts';
export { WorldMap } from './map/world-map.tsx';
export { Shader } from './shader/shader.tsx';
export { ThreeCanvas } from './three/three-canvas.tsx';
