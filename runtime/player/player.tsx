import {
  type CSSProperties,
  type ForwardedRef,
  forwardRef,
  type ReactElement,
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
} from 'react';
import { DEFAULT_SETTINGS } from '../../formats/player-protocol.ts';
import { expectRange } from './expect-range.ts';
import type { PlayerRef } from './player-ref.ts';
import { propsText } from './props-text.ts';
import { refOf } from './ref-of.ts';
import { Remote } from './remote.ts';

/**
 * The Player's props.
 *
 * @example
 * const background: PlayerProps = { src: '/videos/waves/', autoPlay: true, loop: true, controls: false };
 */
export interface PlayerProps {
  /** The address of a folder that `scenewright publish` wrote, on any origin. */
  src: string;
  /** Given to every scene, over the props that it was published with. They must be JSON. */
  inputProps?: object;
  /** Width over height, which the box keeps. Left out, it is 16 / 9 until the video has loaded, then the video's. */
  aspectRatio?: number;
  /** On unless set to false. */
  controls?: boolean;
  autoPlay?: boolean;
  loop?: boolean;
  initiallyMuted?: boolean;
  /** Start here, and show this frame in place of the poster. */
  initialFrame?: number;
  showCaptions?: boolean;
  /** From 0.25 to 4. */
  playbackRate?: number;
  /** How long a wait lasts before the spinner shows: 300 unless given. */
  bufferStateDelayInMilliseconds?: number;
  className?: string;
  style?: CSSProperties;
}

const BOX: CSSProperties = { display: 'block', position: 'relative', overflow: 'hidden' };

function PlayerBox(props: PlayerProps, ref: ForwardedRef<PlayerRef>): ReactElement {
  const { src, controls = true, loop = false, showCaptions: captions = false, className, style } = props;
  const { playbackRate = 1, bufferStateDelayInMilliseconds = DEFAULT_SETTINGS.spinnerDelayMs, initialFrame } = props;
  if (typeof src !== 'string' || !src) {
    throw new TypeError('The Player needs a src: the address of a folder that "scenewright publish" wrote.');
  }
  const rate = expectRange('playbackRate', playbackRate, 0.25, 4);
  const spinnerDelayMs = expectRange('bufferStateDelayInMilliseconds', bufferStateDelayInMilliseconds, 0);
  const inputProps = propsText(props.inputProps ?? {});
  const box = useRef<HTMLDivElement>(null);
  const [remote] = useState(() => new Remote(props.initiallyMuted ?? false));
  const [ownRatio, setOwnRatio] = useState(16 / 9);
  const start = {
    ...(props.autoPlay && { isPlaying: true }),
    ...(initialFrame !== undefined && { frame: expectRange('initialFrame', initialFrame, 0) }),
  };

  useImperativeHandle(ref, () => refOf(remote), [remote]);
  useEffect(() => remote.on('loadedmetadata', ({ detail }) => setOwnRatio(detail.width / detail.height)), [remote]);
  // `start` is no dependency: it counts only when another video comes.
  useEffect(() => remote.mount(box.current as HTMLElement, src, start), [remote, src]);
  useEffect(() => remote.change({ props: JSON.parse(inputProps) }), [remote, inputProps]);
  useEffect(() => remote.change({ controls, loop, spinnerDelayMs }), [remote, controls, loop, spinnerDelayMs]);
  // The viewer changes these too, so each is sent only when its own prop changes.
  useEffect(() => remote.change({ rate }), [remote, rate]);
  useEffect(() => remote.change({ captions }), [remote, captions]);

  const aspectRatio = String(expectRange('aspectRatio', props.aspectRatio ?? ownRatio, 0.01, 100));
  // A class may set the width, which an inline one would outrank.
  const size = className === undefined ? { width: '100%', aspectRatio } : { aspectRatio };
  return <div ref={box} className={className} style={{ ...BOX, ...size, background: '#000', ...style }} />;
}

/**
 * Plays a video that `scenewright publish` wrote, with controls, at the width of its parent. The video runs in an iframe,
 * so the page keeps its own clock and styles, and any number can play at once.
 *
 * @example
 * const player = useRef<PlayerRef>(null);
 * return <Player ref={player} src="/videos/lesson/" inputProps={{ name: 'Ada' }} />;
 */
export const Player = forwardRef(PlayerBox) as (
  props: PlayerProps & { ref?: { current: PlayerRef | null } | ((player: PlayerRef | null) => void) | null },
) => ReactElement;
