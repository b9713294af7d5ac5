// From the Sun down to the Moon: a zoom into an area, a presentation of our own, and a slide on a spring.
import {
  AbsoluteFill,
  Backdrop,
  Easing,
  linearTiming,
  slide,
  springTiming,
  type TransitionPresentationComponentProps,
  TransitionSeries,
  useKitTime,
  useVideoConfig,
  zoomIn,
} from 'scenewright/runtime';

const [SHOT_SECONDS, OVERLAP_SECONDS] = [2.5, 0.75];

export const calculateMetadata = ({ fps }: { fps: number }) => ({
  durationInFrames: (4 * SHOT_SECONDS - 3 * OVERLAP_SECONDS) * fps,
});

interface OrbitProps {
  title: string;
  period: string;
  /** The colours of the body in the middle and of the one that circles it. */
  colors: [string, string];
  degreesPerSecond: number;
}

/** It goes on turning while a transition takes it away. */
function Orbit({ title, period, colors, degreesPerSecond }: OrbitProps) {
  const angle = (useKitTime() / 1000 - SHOT_SECONDS) * degreesPerSecond;
  return (
    <Backdrop>
      <AbsoluteFill className="justify-center pb-20 pl-40">
        <h1 className="w-[640px] font-heading text-[104px] leading-none font-bold">{title}</h1>
        <p className="mt-8 text-[56px] text-muted">{period}</p>
      </AbsoluteFill>
      <svg className="absolute top-[100px] left-[940px]" width={800} height={800} viewBox="-400 -400 800 800" aria-hidden="true">
        <circle r={340} fill="none" stroke="var(--sw-muted)" strokeWidth={6} strokeDasharray="1 22" strokeLinecap="round" />
        <circle r={130} fill={colors[0]} />
        <circle cx={340} r={44} fill={colors[1]} transform={`rotate(${angle})`} />
      </svg>
    </Backdrop>
  );
}

function Iris(props: TransitionPresentationComponentProps<{ at: string }>) {
  const { children, presentationDirection, presentationProgress, passedProps } = props;
  const isOpening = presentationDirection === 'entering' && presentationProgress < 1;
  const clipPath = isOpening ? `circle(${presentationProgress * 1500}px at ${passedProps.at})` : undefined;
  return <AbsoluteFill style={{ clipPath }}>{children}</AbsoluteFill>;
}

export default function Transitions() {
  const { fps } = useVideoConfig();
  const [shot, overlap] = [SHOT_SECONDS * fps, OVERLAP_SECONDS * fps];
  const smooth = linearTiming({ durationInFrames: overlap, easing: Easing.inOut(Easing.cubic) });
  return (
    <TransitionSeries>
      <TransitionSeries.Sequence durationInFrames={shot}>
        <Orbit title="Earth circles the Sun" period="in 365 days" colors={['#f5b83d', '#3d8bf5']} degreesPerSecond={25} />
      </TransitionSeries.Sequence>
      <TransitionSeries.Transition presentation={zoomIn({ area: { x: 1490, y: 370, width: 256, height: 144 } })} timing={smooth} />
      <TransitionSeries.Sequence durationInFrames={shot}>
        <Orbit title="The Moon circles Earth" period="in 27 days" colors={['#3d8bf5', '#aab2c0']} degreesPerSecond={70} />
      </TransitionSeries.Sequence>
      <TransitionSeries.Transition presentation={{ component: Iris, props: { at: '1340px 500px' } }} timing={smooth} />
      <TransitionSeries.Sequence durationInFrames={shot}>
        <Orbit title="Io circles Jupiter" period="in 42 hours" colors={['#d9965b', '#e8d44d']} degreesPerSecond={140} />
      </TransitionSeries.Sequence>
      <TransitionSeries.Transition
        presentation={slide({ direction: 'from-right' })}
        timing={springTiming({ config: { damping: 200 }, durationInFrames: overlap })}
      />
      <TransitionSeries.Sequence durationInFrames={shot}>
        <Orbit title="Phobos circles Mars" period="in under 8 hours" colors={['#d9593d', '#a1938a']} degreesPerSecond={260} />
      </TransitionSeries.Sequence>
    </TransitionSeries>
  );
}
