// A bar chart that takes its data from props, and its length from its data.
//   scenewright render examples/kit/Frames.tsx --props '{"title": "Cups of tea a day", "bars": [{"label": "Ada", "value": 3}]}'
import { motion } from 'framer-motion';
import {
  AbsoluteFill,
  Backdrop,
  type CalculateMetadataFunction,
  Easing,
  fitText,
  interpolate,
  interpolateColors,
  Loop,
  Sequence,
  spring,
  useCurrentFrame,
  useVideoConfig,
} from 'scenewright/runtime';
import { z } from 'zod';

export const schema = z.object({
  title: z.string().default('How long sunlight takes to arrive'),
  unit: z.string().default('min'),
  bars: z
    .array(z.object({ label: z.string(), value: z.number().positive() }))
    .min(1)
    .max(5)
    .default([
      { label: 'Mercury', value: 3.2 },
      { label: 'Venus', value: 6 },
      { label: 'Earth', value: 8.3 },
      { label: 'Mars', value: 12.7 },
    ]),
});
type Props = z.infer<typeof schema>;

const SECONDS_PER_BAR = 0.5;
const LONGEST_PX = 1020;

export const calculateMetadata: CalculateMetadataFunction<Props> = ({ props, fps }) => ({
  durationInFrames: (props.bars.length * SECONDS_PER_BAR + 2) * fps,
});

function Title({ text }: { text: string }) {
  const frame = useCurrentFrame();
  const { fps } = useVideoConfig();
  const font = { fontFamily: 'var(--sw-font-heading)', fontWeight: 700 };
  const fontSize = Math.min(110, fitText({ text, withinWidth: 1600, ...font }).fontSize);
  const shown = interpolate(frame, [0, fps / 2], [0, 1], { easing: Easing.out(Easing.cubic), extrapolateRight: 'clamp' });
  return <h1 style={{ ...font, fontSize, opacity: shown, translate: `0 ${(1 - shown) * 30}px` }}>{text}</h1>;
}

/** A glint along the bar. Each round of the loop mounts it anew, which starts its animation again. */
function Glint() {
  return (
    <motion.div
      className="h-full w-40 bg-linear-to-r from-transparent via-white/35 to-transparent"
      initial={{ x: -160 }}
      animate={{ x: LONGEST_PX }}
      transition={{ duration: 1.5, ease: 'linear' }}
    />
  );
}

function Bar({ label, value, share, unit }: { label: string; value: number; share: number; unit: string }) {
  const frame = useCurrentFrame();
  const { fps } = useVideoConfig();
  const grown = spring({ frame, fps, config: { damping: 200 }, durationInFrames: fps });
  const background = interpolateColors(grown * share, [0, 1], ['var(--sw-secondary)', 'var(--sw-primary)']);
  return (
    <div className="flex h-full items-center gap-8 text-[52px]" style={{ opacity: Math.min(1, grown * 4) }}>
      <span className="w-[260px] text-right">{label}</span>
      <div className="relative h-[88px] overflow-hidden rounded-2xl" style={{ width: grown * share * LONGEST_PX, background }}>
        <Loop durationInFrames={1.5 * fps}>
          <Glint />
        </Loop>
      </div>
      <span className="font-bold tabular-nums">
        {(grown * value).toFixed(1)} {unit}
      </span>
    </div>
  );
}

export default function Frames({ title, unit, bars }: Props) {
  const { fps } = useVideoConfig();
  const most = Math.max(...bars.map(({ value }) => value));
  return (
    <Backdrop>
      <AbsoluteFill className="px-40 pt-24 pb-44">
        <Title text={title} />
        <div className="flex grow flex-col justify-center">
          {bars.map((bar, index) => (
            <div key={bar.label} className="h-[140px]">
              <Sequence from={Math.round((index + 0.5) * SECONDS_PER_BAR * fps)} layout="none">
                <Bar {...bar} share={bar.value / most} unit={unit} />
              </Sequence>
            </div>
          ))}
        </div>
      </AbsoluteFill>
    </Backdrop>
  );
}
