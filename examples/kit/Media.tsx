// scenewright render examples/kit/Media.tsx
import {
  Audio,
  Captions,
  Gif,
  getMediaMetadata,
  interpolate,
  useAudioData,
  useCurrentFrame,
  useVideoConfig,
  Video,
  visualizeAudio,
  visualizeAudioWaveform,
} from 'scenewright/runtime';

const BELLS = 'media/bells.mp3';

/** The scene lasts as long as its sound. */
export async function calculateMetadata({ fps }: { fps: number }) {
  const { durationInSeconds } = await getMediaMetadata(BELLS);
  return { durationInFrames: Math.floor(durationInSeconds * fps) };
}

function Spectrum() {
  const frame = useCurrentFrame();
  const { fps } = useVideoConfig();
  const audioData = useAudioData(BELLS);
  if (!audioData) return null;
  return (
    <div className="flex h-[270px] items-end gap-[7px]">
      {visualizeAudio({ audioData, frame, fps, numberOfSamples: 28 }).map((level, band) => (
        <div
          key={band}
          className="flex-1 rounded-full"
          style={{ height: 12 + level * 320, background: `oklch(0.8 0.13 ${70 - band * 5.5})` }}
        />
      ))}
    </div>
  );
}

function Waveform() {
  const frame = useCurrentFrame();
  const { fps } = useVideoConfig();
  const audioData = useAudioData(BELLS);
  if (!audioData) return null;
  const wave = visualizeAudioWaveform({ audioData, frame, fps, numberOfSamples: 260, windowInSeconds: 0.016 });
  return (
    <svg viewBox="0 -70 520 140" className="w-full overflow-visible fill-none stroke-[#ffc880] stroke-4">
      <polyline strokeLinejoin="round" points={wave.map((level, at) => `${at * 2},${level * -110}`).join(' ')} />
    </svg>
  );
}

export default function Media() {
  const { durationInFrames: end } = useVideoConfig();
  return (
    <div className="relative h-full w-full bg-[#0d1330] text-white">
      <div className="absolute top-[90px] left-[100px] h-[790px] w-[1080px] overflow-hidden rounded-[36px]">
        <Video src="media/sea.mp4" loop playbackRate={0.75} fit="cover" className="size-full" />
        <h1 className="absolute top-[48px] left-[60px] font-heading text-[84px] font-bold">The sound of a buoy</h1>
      </div>
      <div className="absolute top-[90px] left-[1220px] flex h-[790px] w-[600px] flex-col justify-between rounded-[36px] bg-[#1a2344] p-[40px] text-[40px] font-semibold">
        <div className="flex items-center justify-between">
          Spectrum <Gif src="media/bell.gif" width={96} />
        </div>
        <Spectrum />
        <div className="mt-[30px]">Waveform</div>
        <Waveform />
      </div>
      <Audio src={BELLS} volume={(frame) => interpolate(frame, [0, 4, end - 18, end], [0, 1, 1, 0])} />
      <Captions src="media/bells.srt" />
    </div>
  );
}
