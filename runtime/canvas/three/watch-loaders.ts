import { DefaultLoadingManager } from 'three';
import { addressOf, DAMAGED, fetchMedia, MediaFault } from '../../clips/media-address.ts';
import { cancelRender, continueRender, delayRender } from '../../scene/delay-render.ts';

/** Makes every loader of three.js hold the frame while it works, and fail the scene by the file's name. */
export function watchLoaders(): void {
  const { itemStart, itemEnd } = DefaultLoadingManager;
  const handles = new Map<string, number[]>();
  DefaultLoadingManager.itemStart = (url) => {
    handles.set(url, [...(handles.get(url) ?? []), delayRender(`loading ${addressOf(url).name}`)]);
    itemStart(url);
  };
  DefaultLoadingManager.itemEnd = (url) => {
    itemEnd(url);
    const handle = handles.get(url)?.pop();
    if (handle !== undefined) continueRender(handle);
  };
  DefaultLoadingManager.onError = (url) => {
    const address = addressOf(url);
    delayRender(`loading ${address.name}`);
    fetchMedia(address)
      .then(() => Promise.reject(new MediaFault(address, DAMAGED)))
      .catch(cancelRender);
  };
}
