import { sceneState } from '../scene/scene-state.ts';
import { openAnimatedImage } from './frame-source.ts';
import { addressOf } from './media-address.ts';
import type { PlainPlayer } from './plain-media.ts';
import { fileTime } from './timing.ts';

/** Loops an animated `<img>` by giving it each frame as its `srcset`, which outranks the `src` that the scene owns. */
export async function playImage(image: HTMLImageElement, nowMs: () => number): Promise<PlainPlayer | undefined> {
  const startMs = nowMs();
  const { file, name } = addressOf(image.src);
  // The image has loaded, so only its host's rules can keep its bytes from us.
  const frames = await openAnimatedImage(image.src).catch((error: unknown) => {
    if (file) throw error;
    sceneState().warn('unclocked-image', `If ${name} is animated, it is not on the clock. Put it in the project.`);
  });
  if (!frames?.durationMs) return void frames?.close();
  const canvas = Object.assign(document.createElement('canvas'), { width: frames.width, height: frames.height });
  const timing = { fromMs: 0, toMs: frames.durationMs, isToEnd: true, rate: 1, loop: true };
  const draw = async (): Promise<void> => {
    if (!(await frames.draw(fileTime(timing, nowMs() - startMs), canvas))) return;
    image.srcset = canvas.toDataURL();
    await image.decode();
  };
  return {
    show: (_, isShown) => (isShown ? draw() : undefined),
    close() {
      frames.close();
      image.removeAttribute('srcset');
    },
  };
}
