import type { Viewing } from './viewing.ts';

export const RATES = [0.5, 0.75, 1, 1.25, 1.5, 2];

export type Actions = ReturnType<typeof actionsOn>;

/** What a viewer can do, by a control or by a key. */
export function actionsOn(viewing: Viewing) {
  const setVolume = (level: number): void => {
    const volume = Math.round(Math.max(0, Math.min(1, level)) * 100) / 100;
    viewing.change(volume > 0 ? { volume, muted: false } : { muted: true });
  };
  return {
    setVolume,
    toggle: () => viewing.change({ isPlaying: !viewing.status.isPlaying }),
    skip: (seconds: number) => viewing.change({ frame: viewing.status.frame + seconds * viewing.fps }),
    step: (frames: number) => viewing.change({ isPlaying: false, frame: viewing.status.frame + frames }),
    goTo: (part: number) => viewing.change({ frame: part * viewing.frames }),
    raiseVolume: (by: number) => setVolume((viewing.status.muted ? 0 : viewing.status.volume) + by),
    toggleMute: () => viewing.change({ muted: !viewing.status.muted }),
    toggleCaptions: () => viewing.change({ captions: !viewing.status.captions }),
    faster: () => viewing.change({ rate: RATES.find((rate) => rate > viewing.status.rate) ?? viewing.status.rate }),
    slower: () => viewing.change({ rate: RATES.findLast((rate) => rate < viewing.status.rate) ?? viewing.status.rate }),
    toggleFullscreen(): void {
      if (document.fullscreenElement) void document.exitFullscreen();
      else if (document.fullscreenEnabled) void document.documentElement.requestFullscreen();
    },
  };
}
