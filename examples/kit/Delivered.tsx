import { LightLeak, Lottie, Sequence } from 'scenewright/runtime';

export default function Delivered() {
  return (
    <div className="relative flex h-full w-full flex-col items-center justify-center bg-slate-950">
      <Lottie src="assets/tick.json" style={{ width: 620, height: 620 }} />
      <h1 className="font-heading text-[110px] font-bold text-white">Message delivered</h1>
      <Sequence from={36} durationInFrames={72}>
        <LightLeak seed={4} style={{ mixBlendMode: 'screen' }} />
      </Sequence>
    </div>
  );
}
