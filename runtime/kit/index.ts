export { FitText } from './fit-text.tsx';
export { Icon } from './icon.tsx';
export { useProgress } from './progress.ts';
export { Stroke } from './stroke.tsx';
export { Surface } from './surface.tsx';
