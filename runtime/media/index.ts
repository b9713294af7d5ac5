export { Asset } from './asset.tsx';
export { Pattern } from './pattern.tsx';
export { Picture } from './picture.tsx';
