import { expectRange } from './expect-range.ts';
import type { PlayerRef } from './player-ref.ts';
import type { Remote } from './remote.ts';

/** The public face of a remote. Its methods need no `this`, so they can be passed as handlers. */
export function refOf(remote: Remote): PlayerRef {
  return {
    play: () => remote.change({ isPlaying: true }),
    pause: () => remote.change({ isPlaying: false }),
    toggle: () => remote.change({ isPlaying: !remote.status.isPlaying }),
    isPlaying: () => remote.status.isPlaying,
    isBuffering: () => remote.status.isBuffering,
    seekTo: (frame) => remote.change({ frame: expectRange('frame', frame) }),
    getCurrentFrame: () => remote.status.frame,
    setVolume: (volume) => remote.change({ volume: expectRange('volume', volume, 0, 1) }),
    getVolume: () => remote.status.volume,
    mute: () => remote.change({ muted: true }),
    unmute: () => remote.change({ muted: false }),
    isMuted: () => remote.status.muted,
    getMetadata: () => remote.metadata,
    exportVideo: async (options = {}) => (await import('./export-video.ts')).exportVideo(remote, options),
    addEventListener: (name, listener) => void remote.on(name, listener),
    removeEventListener: (name, listener) => remote.off(name, listener),
  };
}
