import type { Asset, AssetManifest } from '../../formats/asset-manifest.ts';
import type { DesignElement, ElementOf } from '../../formats/design/design.ts';

export type MediaElement = ElementOf<'asset' | 'image'>;

export function isMedia(element: DesignElement): element is MediaElement {
  return element.type === 'asset' || element.type === 'image';
}

export const isSvg = (path: string) => /\.svg$/i.test(path);

/** The asset that an element shows: by its name in the manifest, or else by its path or file name. */
export function findAsset({ id, name = id }: MediaElement, { assets }: AssetManifest): Asset | undefined {
  return (
    assets.find((asset) => asset.name === name) ?? assets.find(({ path }) => path === name || path === `assets/${name}`)
  );
}
