import { DefaultLoadingManager } from 'three';
import { addressOf, MediaFault } from '../../clips/media-address.ts';
import { continueRender, delayRender } from '../../scene/delay-render.ts';

const UNLOADABLE =
  "can't be loaded by three.js: it is missing, damaged or compressed. Check its path from the project folder, and export a model without Draco, KTX2 or meshopt.";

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
  DefaultLoadingManager.onError = (url) => reportError(new MediaFault(addressOf(url), UNLOADABLE));
}
