import type { ComponentProps, ReactNode } from 'react';

export interface ImgProps extends ComponentProps<'img'> {
  src: string;
  /** In the studio and the Player, the sound waits with the picture while the image loads. */
  pauseWhenLoading?: boolean;
}

/**
 * An `<img>` that must load: if it can't, even from another host, the scene fails by its name. With `onError`, the scene
 * deals with that itself.
 *
 * @example
 * <Img src="assets/map.png" className="size-full object-cover" />
 */
export function Img({ alt = '', pauseWhenLoading, ...props }: ImgProps): ReactNode {
  if (!props.src) throw new Error('An <Img> has no src. Give the path of an image, as in "assets/map.png".');
  return (
    <img alt={alt} data-required={!props.onError} data-pause-when-loading={pauseWhenLoading || undefined} {...props} />
  );
}
