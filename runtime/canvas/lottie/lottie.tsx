import { type CSSProperties, type ReactNode, useLayoutEffect, useRef } from 'react';
import { useLoaded } from '../../figures/use-loaded.ts';
import { expectNumber } from '../../time/expect-number.ts';
import { expectOneOf } from '../../time/expect-one-of.ts';
import { useKitTime } from '../../time/use-kit-time.ts';
import type { LottiePlayback } from './open-lottie.ts';

export interface LottieProps {
  /** The path of a Lottie JSON file in the project. */
  src?: string;
  /** The contents of one, in place of `src`. */
  animationData?: object;
  playbackRate?: number;
  loop?: boolean;
  direction?: 'forward' | 'backward';
  /** How the picture fills its box. The default is `contain`. */
  fit?: 'contain' | 'cover' | 'fill';
  className?: string;
  style?: CSSProperties;
}

const dataKeys = new WeakMap<object, string>();

/** By content, since an object that is written in place is another on every render. */
function keyOf(data: object): string {
  const key = dataKeys.get(data) ?? JSON.stringify(data);
  dataKeys.set(data, key);
  return key;
}

/**
 * Plays a Lottie animation on the kit's time. Past its end it holds its last frame, unless it loops.
 *
 * @example
 * <Lottie src="assets/tick.json" loop style={{ width: 400, height: 400 }} />
 */
export function Lottie(props: LottieProps): ReactNode {
  const { src, animationData, playbackRate = 1, loop = false, direction, fit = 'contain', className, style } = props;
  expectNumber('The playbackRate of a Lottie', playbackRate, 'a number above 0');
  expectOneOf('The direction of a Lottie', direction, ['forward', 'backward']);
  expectOneOf('The fit of a Lottie', fit, ['contain', 'cover', 'fill']);
  const source = src ?? animationData;
  if (!source) throw new Error('A Lottie needs src, the path of its JSON file, or animationData.');
  const key = typeof source === 'object' ? keyOf(source) : source;
  const file = useLoaded('Lottie', key, async () => (await import('./open-lottie.ts')).openLottie(source));
  const playedMs = useKitTime() * playbackRate;
  const box = useRef<HTMLDivElement>(null);
  const playback = useRef<LottiePlayback>(null);
  useLayoutEffect(() => {
    const started = file && box.current ? file.mount(box.current, fit) : null;
    playback.current = started;
    return () => started?.close();
  }, [file, fit]);
  useLayoutEffect(() => playback.current?.show(playedMs, loop, direction === 'backward'));
  return <div ref={box} className={className} style={style} />;
}
