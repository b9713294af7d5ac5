import type { ComponentProps, ReactNode } from 'react';

/**
 * An `<img>` that must load: if it can't, even from another host, the scene fails by its name. With `onError`, the scene
 * deals with that itself.
 *
 * @example
 * <Img src="assets/map.png" className="size-full object-cover" />
 */
export function Img({ alt = '', ...props }: ComponentProps<'img'> & { src: string }): ReactNode {
  if (!props.src) throw new Error('An <Img> has no src. Give the path of an image, as in "assets/map.png".');
  return <img alt={alt} data-required={!props.onError} {...props} />;
}
