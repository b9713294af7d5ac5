import { EncodedPacketSink } from 'mediabunny';
import { sceneState } from '../scene/scene-state.ts';
import { addressOf, DAMAGED, MediaFault } from './media-address.ts';
import type { MediaClocks } from './media-clocks.ts';
import { type MediaFile, withMediaFile } from './media-file.ts';
import type { PlainPlayer } from './plain-media.ts';
import { createSounder } from './sounder.ts';
import { fileTime, TIMESTAMP_SLACK_MS, timingOf } from './timing.ts';
import { decodableTrack } from './video-frames.ts';

function next(element: HTMLMediaElement, event: string): Promise<void> {
  const listening = new AbortController();
  return new Promise<void>((resolve, reject) => {
    if (element.error) reject(new Error(element.error.message));
    element.addEventListener(event, () => resolve(), listening);
    // The error of a <source> doesn't bubble.
    element.addEventListener(
      'error',
      ({ target }) => {
        if (!(target instanceof HTMLSourceElement && target.nextElementSibling instanceof HTMLSourceElement)) {
          reject(new Error('The browser refused the file.'));
        }
      },
      { capture: true, signal: listening.signal },
    );
  }).finally(() => listening.abort());
}

/** Has the element load the file, or ffmpeg's copy of it. */
async function load(element: HTMLMediaElement, src: string, file: MediaFile): Promise<void> {
  await decodableTrack(file);
  if (file.isConverted) {
    Object.assign(element.dataset, { convertedFrom: src, convertedTo: file.address.url });
    element.src = file.address.url;
  }
  if (element.readyState >= element.HAVE_CURRENT_DATA) return;
  element.preload = 'auto';
  element.load();
  await next(element, 'loadeddata');
}

/** Steps a `<video>` or `<audio>` by seeking it, so that a scene can still draw it on a canvas. */
export function playElement(element: HTMLMediaElement, src: string, clocks: MediaClocks): Promise<PlainPlayer> {
  const address = addressOf(src);
  clocks.read(element);
  clocks.hold(element);
  return withMediaFile(address, async (file) => {
    const track = element instanceof HTMLVideoElement ? file.video : null;
    if (track) await load(element, src, file);
    clocks.hold(element);
    const packets = track && new EncodedPacketSink(track);
    const sound = createSounder(address);
    let shown: number | undefined;

    const draw = async (timeMs: number): Promise<void> => {
      const seconds = (file.originMs + timeMs + TIMESTAMP_SLACK_MS) / 1000;
      const stamp = (await packets?.getPacket(seconds, { metadataOnly: true }))?.timestamp ?? 0;
      if (stamp === shown) return;
      shown = stamp;
      // Just inside the frame, where no rounding leads to the one before.
      clocks.seek(element, stamp * 1000 + 1);
      await next(element, 'seeked').catch(() => Promise.reject(new MediaFault(address, DAMAGED)));
    };
    return {
      show(frame, isShown) {
        const { playedMs, rate, isPaused } = clocks.read(element);
        const played = { playbackRate: rate || 1, loop: element.loop };
        const timing = timingOf(played, { name: address.name, durationMs: file.durationMs }, sceneState().info.fps);
        if (file.audio && !element.muted && !isPaused && rate > 0) sound(frame, timing, playedMs, element.volume);
        return track && isShown ? draw(fileTime(timing, playedMs)) : undefined;
      },
      close() {},
    };
  });
}
