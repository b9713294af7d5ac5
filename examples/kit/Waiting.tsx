// Slow work that the video never shows: the first frame waits until every prime has been found.
import { useEffect, useState } from 'react';
import { AbsoluteFill, Backdrop, interpolate, useCurrentFrame, useDelayRender, useVideoConfig } from 'scenewright/runtime';

export const calculateMetadata = ({ fps }: { fps: number }) => ({ durationInFrames: 3 * fps });

const LIMIT = 12_000;
const RADIUS = 400;

/** Works in batches with a timer between them, as code written for a web page does. */
async function findPrimes(): Promise<number[]> {
  const primes: number[] = [];
  for (let n = 2; n < LIMIT; n++) {
    if (primes.every((prime) => n % prime !== 0)) primes.push(n);
    if (n % 4000 === 0) await new Promise((resolve) => setTimeout(resolve, 10));
  }
  return primes;
}

export default function Waiting() {
  const { delayRender, continueRender, cancelRender } = useDelayRender();
  const [handle] = useState(() => delayRender('primes', { timeoutInMilliseconds: 20_000, retries: 1 }));
  const [primes, setPrimes] = useState<number[]>([]);
  useEffect(() => {
    findPrimes()
      .then(setPrimes)
      .then(() => continueRender(handle), cancelRender);
  }, [handle]);

  const { fps } = useVideoConfig();
  const reach = interpolate(useCurrentFrame(), [0, 2 * fps], [1000, LIMIT], { extrapolateRight: 'clamp' });
  const shown = primes.filter((prime) => prime < reach);
  const dots = shown.map((prime) => {
    const radius = (prime / LIMIT) * RADIUS;
    return `M${radius * Math.cos(prime)} ${radius * Math.sin(prime)}h0`;
  });
  return (
    <Backdrop>
      <AbsoluteFill className="flex-row items-center justify-between px-40 pb-24">
        <div className="w-[680px]">
          <h1 className="font-heading text-[104px] leading-none font-bold">Primes fall into spirals</h1>
          <p className="mt-10 text-[44px] text-muted">Each prime p is drawn at distance p, turned by p radians.</p>
          <p className="mt-10 text-[72px] font-bold text-primary tabular-nums">{shown.length} primes</p>
        </div>
        <svg width={820} height={820} viewBox="-410 -410 820 820" aria-hidden="true">
          <path d={dots.join('')} stroke="var(--sw-primary)" strokeWidth={8} strokeLinecap="round" />
        </svg>
      </AbsoluteFill>
    </Backdrop>
  );
}
