import type { Asset, AssetManifest } from '../../formats/asset-manifest.ts';
import type { DesignElement, ElementOf } from '../../formats/design/design.ts';

export type MediaElement = ElementOf<'asset' | 'image' | 'video'>;

export function isMedia(element: DesignElement): element is MediaElement {
  return element.type === 'asset' || element.type === 'image' || element.type === 'video';
}

export const isSvg = (path: string) => /\.svg$/i.test(path);

export const VIDEO_ENDING = /\.(mp4|m4v|mov|webm|mkv|avi|mpe?g|m2?ts)$/i;

/** The asset that an element shows: by its name in the manifest, or else by its path or file name. */
export function findAsset({ type, id, name = id }: MediaElement, { assets }: AssetManifest): Asset | undefined {
  // A video and its poster often share a name.
  const named = assets.filter((asset) => asset.name === name);
  return (
    named.find(({ path }) => VIDEO_ENDING.test(path) === (type === 'video')) ??
    named[0] ??
    assets.find(({ path }) => path === name || path === `assets/${name}`)
  );
}
