import {
  ChevronLeft,
  ChevronRight,
  Crosshair,
  Grid3x3,
  type LucideIcon,
  PanelBottom,
  Pause,
  Play,
  Repeat,
  Scan,
  SkipBack,
  SkipForward,
  Spline,
  SquareDashed,
  Tag,
  Volume2,
  VolumeX,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { useLayoutEffect, useRef } from 'react';
import type { StagePlan } from '../../../../formats/stage-protocol.ts';
import { SCAFFOLDS, type Scaffold } from '../../../../formats/studio-protocol.ts';
import { totalFrames } from '../../../../formats/timeline.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { Select } from '../kit/select.tsx';
import { timecode } from '../kit/wording.ts';
import { toggle, toggleScaffold, useEditor } from '../state/editor.ts';
import {
  followFrame,
  RATES,
  setPlayback,
  skipScene,
  step,
  togglePlay,
  togglePlayback,
  usePlayback,
} from '../state/playback.ts';
import { closestZoom, zoomBy } from './zoom.ts';

const SCAFFOLD_BUTTONS: Record<Scaffold, { icon: LucideIcon; label: string }> = {
  boxes: { icon: SquareDashed, label: 'Boxes' },
  ids: { icon: Tag, label: 'Ids' },
  centres: { icon: Crosshair, label: 'Centres' },
  paths: { icon: Spline, label: 'Motion paths' },
  grid: { icon: Grid3x3, label: 'Grid' },
  safeAreas: { icon: Scan, label: 'Safe areas' },
};

export function Transport({ plan }: { plan: StagePlan }) {
  const isPlaying = usePlayback((state) => state.isPlaying);
  const rate = usePlayback((state) => state.rate);
  const loop = usePlayback((state) => state.loop);
  const muted = usePlayback((state) => state.muted);
  const scaffolds = useEditor((state) => state.scaffolds);
  const zoom = useEditor((state) => state.zoom);
  const isTimelineOpen = useEditor((state) => state.isTimelineOpen);
  return (
    <div className="transport">
      <div className="cluster">
        <Timecode plan={plan} />
        <Select
          className="bare"
          aria-label="Speed"
          value={rate}
          onChange={(event) => setPlayback({ rate: Number(event.target.value) })}
        >
          {RATES.map((choice) => (
            <option key={choice} value={choice}>
              {choice}×
            </option>
          ))}
        </Select>
        <IconButton icon={Repeat} label="Loop" keys="R" aria-pressed={loop} onClick={() => togglePlayback('loop')} />
        <IconButton
          icon={muted ? VolumeX : Volume2}
          label="Mute"
          keys="M"
          aria-pressed={muted}
          onClick={() => togglePlayback('muted')}
        />
      </div>
      <div className="cluster">
        <IconButton icon={SkipBack} label="Previous scene" keys="↑" onClick={() => skipScene(-1)} />
        <IconButton icon={ChevronLeft} label="Previous frame" keys="←" onClick={() => step(-1)} />
        <IconButton
          className="play"
          icon={isPlaying ? Pause : Play}
          label={isPlaying ? 'Pause' : 'Play'}
          keys="Space"
          onClick={togglePlay}
        />
        <IconButton icon={ChevronRight} label="Next frame" keys="→" onClick={() => step(1)} />
        <IconButton icon={SkipForward} label="Next scene" keys="↓" onClick={() => skipScene(1)} />
      </div>
      <div className="cluster push">
        <fieldset className="cluster" aria-label="Scaffolding">
          {SCAFFOLDS.map((name, index) => (
            <IconButton
              key={name}
              {...SCAFFOLD_BUTTONS[name]}
              keys={String(index + 1)}
              aria-pressed={scaffolds.includes(name)}
              onClick={() => toggleScaffold(name)}
            />
          ))}
        </fieldset>
        <span className="divider" />
        <IconButton icon={ZoomOut} label="Zoom out" keys="−" aria-disabled={zoom <= 1} onClick={() => zoomBy(0.5)} />
        <IconButton
          icon={ZoomIn}
          label="Zoom in"
          keys="+"
          aria-disabled={zoom >= closestZoom()}
          onClick={() => zoomBy(2)}
        />
        <IconButton
          icon={PanelBottom}
          label={isTimelineOpen ? 'Hide the timeline' : 'Show the timeline'}
          keys="T"
          onClick={() => toggle('isTimelineOpen')}
        />
      </div>
    </div>
  );
}

function Timecode({ plan: { fps, scenes } }: { plan: StagePlan }) {
  const now = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => followFrame((frame) => now.current?.replaceChildren(timecode(frame, fps))), [fps]);
  return (
    <div className="timecode" role="timer" aria-label="Position" data-tip="Minutes, seconds and frames">
      <span ref={now} />
      <span className="muted">/ {timecode(totalFrames(scenes), fps)}</span>
    </div>
  );
}
