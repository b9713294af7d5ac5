import type { AssetManifest } from '../../formats/asset-manifest.ts';
import { findAsset, type MediaElement } from './find-asset.ts';

/** What the manifest adds to the props of an element's component. */
export function mediaProps(element: MediaElement, assets: AssetManifest) {
  const asset = findAsset(element, assets);
  const name = element.name ?? element.id;
  const file = { name: undefined, src: asset?.path ?? `assets/${name}` };
  if (element.type !== 'asset') return file;
  const parts = element.parts?.map(({ name, pivot, actions }) => ({
    name,
    pivot: pivot ?? asset?.parts?.find((part) => part.name === name)?.pivot,
    actions,
  }));
  return { ...file, parts };
}
