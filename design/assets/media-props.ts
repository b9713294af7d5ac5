import type { AssetManifest } from '../../formats/asset-manifest.ts';
import { findAsset, type MediaElement } from './find-asset.ts';

/** What the manifest adds to an element: `own` for its component, and `actor` for the actor round it. */
export function mediaProps(element: MediaElement, assets: AssetManifest) {
  const asset = findAsset(element, assets);
  const name = element.name ?? element.id;
  const file = { name: undefined, src: asset?.path ?? `assets/${name}` };
  if (element.type === 'image') return { own: file, actor: {} };
  const parts = element.parts?.map(({ name, pivot, actions }) => ({
    name,
    pivot: pivot ?? asset?.parts?.find((part) => part.name === name)?.pivot,
    actions,
  }));
  return {
    own: { ...file, orientation: undefined, parts },
    actor: { orientation: element.orientation ?? asset?.orientation },
  };
}
