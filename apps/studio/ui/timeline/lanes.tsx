import { useEffect, useMemo, useState } from 'react';
import type { Finding } from '../../../../formats/report.ts';
import type { StudioScene, TimelineCue, Waveform } from '../../api.ts';
import { ToneIcon } from '../kit/note.tsx';
import { clock, inWords } from '../kit/wording.ts';
import { openTab } from '../state/editor.ts';
import { fps, seekMs, useSceneIndex } from '../state/playback.ts';
import { request } from '../state/request.ts';
import { findingKey, findingTimeMs, showFinding } from '../state/selection.ts';
import { toastError } from '../state/toasts.ts';
import { clustersOf, isInView, phrasesOf, stepsInView, tickStepMs, type View, waveformPath } from './layout.ts';

const THUMBNAIL_HEIGHT_PX = 34;
const WAVE_HEIGHT_PX = 20;

function span({ pxPerMs }: View, startMs: number, endMs: number) {
  return { left: startMs * pxPerMs, width: Math.max(1, (endMs - startMs) * pxPerMs - 2) };
}

export function Ruler({ view, durationMs }: { view: View; durationMs: number }) {
  const stepMs = tickStepMs(view);
  // The last label would be cut off by the timeline's end.
  const endMs = durationMs - 30 / view.pxPerMs;
  return (
    <div className="lane ruler">
      {stepsInView(view, stepMs, 0, endMs).map((timeMs) => (
        <span key={timeMs} style={{ left: timeMs * view.pxPerMs }}>
          {clock(timeMs, stepMs < 1000 ? 1 : 0)}
        </span>
      ))}
    </div>
  );
}

export function SceneLane({ view, scenes, aspect }: { view: View; scenes: StudioScene[]; aspect: number }) {
  const current = useSceneIndex();
  // An edited scene keeps its old pictures until the new ones are taken.
  const [taken] = useState(() => new Map<string, StudioScene['thumbnails']>());
  for (const { file, thumbnails } of scenes) if (thumbnails.length > 0) taken.set(file, thumbnails);
  const tileMs = (THUMBNAIL_HEIGHT_PX * aspect) / view.pxPerMs;
  return (
    <div className="lane scenes">
      {scenes.map(({ file, title, startMs, durationMs }, index) => {
        const thumbnails = taken.get(file) ?? [];
        const endMs = scenes[index + 1]?.startMs ?? startMs + durationMs;
        if (!isInView(view, startMs, endMs)) return null;
        const nearest = (timeMs: number) => {
          const distance = ({ frame }: { frame: number }) => Math.abs(frame - (timeMs * fps()) / 1000);
          return thumbnails.toSorted((a, b) => distance(a) - distance(b))[0]?.url;
        };
        return (
          <div
            key={`${file} ${startMs}`}
            className={index === current ? 'scene current' : 'scene'}
            style={span(view, startMs, endMs)}
          >
            <div className="scene-title clip">
              {scenes.length > 1 && <b>{index}</b>} {title}
            </div>
            {thumbnails.length > 0 &&
              stepsInView(view, tileMs, startMs, endMs).map((timeMs) => (
                <img
                  key={timeMs}
                  alt=""
                  draggable={false}
                  src={nearest(Math.min(timeMs + tileMs / 2, (timeMs + endMs) / 2))}
                  style={{ left: (timeMs - startMs) * view.pxPerMs, width: tileMs * view.pxPerMs }}
                />
              ))}
          </div>
        );
      })}
    </div>
  );
}

export function WaveLane({ view, url }: { view: View; url?: string }) {
  const [waveform, setWaveform] = useState<Waveform>();
  useEffect(() => {
    let isWanted = true;
    if (!url) setWaveform(undefined);
    else
      request<Waveform>(url).then(
        (reply) => isWanted && setWaveform(reply),
        (error) => isWanted && toastError(error),
      );
    return () => {
      isWanted = false;
    };
  }, [url]);
  const path = useMemo(() => waveform && waveformPath(waveform, view, WAVE_HEIGHT_PX), [waveform, view]);
  return (
    <div className="lane wave">
      {path && (
        <svg aria-hidden="true" style={span(view, view.fromMs, view.toMs)} height={WAVE_HEIGHT_PX}>
          <path d={path} transform={`translate(1 ${WAVE_HEIGHT_PX / 2})`} />
        </svg>
      )}
    </div>
  );
}

export function WordLane({ view, scenes }: { view: View; scenes: StudioScene[] }) {
  const phrases = scenes
    .filter(({ startMs, durationMs }) => isInView(view, startMs, startMs + durationMs))
    .flatMap(({ words, startMs }) =>
      phrasesOf(words, view.pxPerMs).map((word) => ({
        ...word,
        startMs: startMs + word.startMs,
        endMs: startMs + word.endMs,
      })),
    )
    .filter(({ startMs, endMs }) => isInView(view, startMs, endMs));
  return (
    <div className="lane words">
      {phrases.map(({ text, startMs, endMs }) => (
        <span
          key={`${startMs} ${text}`}
          className={text.includes(' ') ? 'mark clip' : 'mark word'}
          dir="auto"
          data-tip={text}
          style={span(view, startMs, endMs)}
          onPointerDown={() => seekMs(startMs)}
        >
          {text}
        </span>
      ))}
    </div>
  );
}

function describeCue({ element, action, word }: TimelineCue): string {
  return `${element}: ${action}${word ? ` at “${word}”` : ''}`;
}

function tipOf(lines: string[]): string {
  return (lines.length > 6 ? [...lines.slice(0, 5), `and ${lines.length - 5} more`] : lines).join('\n');
}

export function CueLane({ view, scenes }: { view: View; scenes: StudioScene[] }) {
  const cues = scenes.flatMap((scene) => scene.cues);
  return (
    <div className="lane cues">
      {clustersOf(cues, view).map((cluster) => (
        <span
          key={cluster[0].timeMs}
          className="mark cue"
          data-tip={tipOf(cluster.map(describeCue))}
          style={{ left: cluster[0].timeMs * view.pxPerMs }}
          onPointerDown={() => seekMs(cluster[0].timeMs)}
        />
      ))}
    </div>
  );
}

/** They sit on the ruler, where a lane of their own would mostly be empty. */
export function FindingMarks({ view, findings }: { view: View; findings: Finding[] }) {
  const marks = findings.map((finding) => ({ finding, timeMs: findingTimeMs(finding) }));
  return clustersOf(marks, view).map((cluster) => {
    const { finding, timeMs } = cluster.find((mark) => mark.finding.severity === 'error') ?? cluster[0];
    const show = () => {
      showFinding(finding);
      openTab('findings');
    };
    return (
      <span
        key={findingKey(finding)}
        className="mark finding-mark"
        data-tip={tipOf(cluster.map((mark) => inWords(mark.finding.rule)))}
        style={{ left: timeMs * view.pxPerMs }}
        onPointerDown={show}
      >
        <ToneIcon tone={finding.severity} />
      </span>
    );
  });
}
