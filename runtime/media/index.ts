export { Asset } from './asset.tsx';
export { Clip } from './clip.tsx';
export { Pattern } from './pattern.tsx';
export { Picture } from './picture.tsx';
