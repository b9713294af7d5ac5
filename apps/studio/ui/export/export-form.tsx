import { type FormEvent, useEffect, useRef } from 'react';
import { create } from 'zustand';
import { isSide } from '../../../../formats/limits.ts';
import type { Show } from '../../../../formats/live-protocol.ts';
import { OUTPUT_FORMATS } from '../../../../formats/output-format.ts';
import type { StagePlan } from '../../../../formats/stage-protocol.ts';
import type { Size } from '../../../../formats/video.ts';
import type { ExportRequest, Session } from '../../api.ts';
import { Field } from '../kit/field.tsx';
import { Note } from '../kit/note.tsx';
import { Progress } from '../kit/progress.tsx';
import { Segments } from '../kit/segments.tsx';
import { Select } from '../kit/select.tsx';
import { Switch } from '../kit/switch.tsx';
import { useSceneIndex } from '../state/playback.ts';
import { exportHere, exportOnServer } from './exporting.ts';
import { useBrowserCheck } from './use-browser-check.ts';

interface Choices {
  place: 'server' | 'browser';
  format: ExportRequest['format'];
  /** The short side, in pixels. Without it, the video's own size. */
  side?: number;
  part: string;
  captions?: boolean;
  transparent?: boolean;
}

/** They are kept from one export to the next. */
const useChoices = create<Choices>(() => ({ place: 'server', format: 'mp4', part: 'all' }));
const choose = useChoices.setState;

const FORMATS = { server: ['mp4', 'webm', 'mov', 'gif'], browser: ['mp4', 'webm'] } as const;
const SHORT_SIDES = [2160, 1440, 1080, 720, 540, 360];
const TONES = { error: 'error', difference: 'warning', note: 'info' } as const;

const shortSide = ({ width, height }: Size) => Math.min(width, height);

/** The size that the video would have, and the usual ones that keep its shape exactly. */
function sizesOf(plan: StagePlan): Size[] {
  const scaled = (length: number, side: number) => (length * side) / shortSide(plan);
  const usual = [...new Set([shortSide(plan), ...SHORT_SIDES])]
    .filter((side) => side !== shortSide(plan.outputSize))
    .map((side) => ({ width: scaled(plan.width, side), height: scaled(plan.height, side) }))
    .filter(({ width, height }) => isSide(width) && isSide(height));
  return [plan.outputSize, ...usual].sort((a, b) => b.width - a.width);
}

export function ExportForm({ session, show }: { session: Session; show: Show }) {
  const { plan } = show;
  const { place, side, part, captions = plan.captions, ...choices } = useChoices();
  const index = useSceneIndex();
  const start = useRef<HTMLButtonElement>(null);
  useEffect(() => start.current?.focus(), []);

  const format = FORMATS[place].find((one) => one === choices.format) ?? 'mp4';
  const canBeClear = place === 'server' && !OUTPUT_FORMATS[`.${format}`].whyOpaque;
  const sizes = sizesOf(plan);
  const size = sizes.find((one) => shortSide(one) === side) ?? plan.outputSize;
  const scene = part === 'scene' ? session.scenes[index] : undefined;
  const common = { size, fromMs: scene?.startMs, toMs: scene && scene.startMs + scene.durationMs };
  const here =
    place === 'browser' && (format === 'mp4' || format === 'webm')
      ? { ...common, format, pageUrl: session.exportUrl, show: { ...show, plan: { ...plan, captions } } }
      : undefined;
  const { result, progress } = useBrowserCheck(here);

  const submit = (event: FormEvent) => {
    event.preventDefault();
    if (here) void exportHere({ ...here, allowDifferences: !result?.isFaithful });
    else void exportOnServer({ ...common, format, captions, transparent: canBeClear && choices.transparent });
  };

  return (
    <form className="stack export" onSubmit={submit}>
      <Segments
        label="Where to record"
        value={place}
        onChange={(next) => choose({ place: next })}
        choices={[
          ['server', 'Ordinary export'],
          ['browser', 'In this browser'],
        ]}
      />
      <p className="hint">
        {here
          ? 'Recorded by this tab, which has to stay open.'
          : 'Recorded as on the command line. Unchanged scenes are reused.'}
      </p>
      <div className="pair">
        <Field label="Format">
          {(id) => (
            <Select
              id={id}
              value={format}
              onChange={(event) => choose({ format: event.target.value as Choices['format'] })}
            >
              {FORMATS[place].map((one) => (
                <option key={one} value={one}>
                  {OUTPUT_FORMATS[`.${one}`].name}
                  {OUTPUT_FORMATS[`.${one}`].hasSound ? '' : ', without sound'}
                </option>
              ))}
            </Select>
          )}
        </Field>
        <Field label="Size">
          {(id) => (
            <Select id={id} value={shortSide(size)} onChange={(event) => choose({ side: Number(event.target.value) })}>
              {sizes.map((one) => (
                <option key={one.width} value={shortSide(one)}>
                  {one.width} × {one.height}
                </option>
              ))}
            </Select>
          )}
        </Field>
      </div>
      {session.scenes.length > 1 && (
        <Field label="Part">
          {(id) => (
            <Select id={id} value={part} onChange={(event) => choose({ part: event.target.value })}>
              <option value="all">The whole video</option>
              <option value="scene">
                Scene {index}: {session.scenes[index]?.title}
              </option>
            </Select>
          )}
        </Field>
      )}
      {session.scenes.some(({ words }) => words.length > 0) && (
        <div className="row">
          <label htmlFor="captions">Captions in the picture</label>
          <Switch id="captions" isOn={captions} onChange={(isOn) => choose({ captions: isOn })} />
        </div>
      )}
      {canBeClear && (
        <div className="row">
          <label htmlFor="transparent">Transparent background</label>
          <Switch
            id="transparent"
            isOn={choices.transparent === true}
            onChange={(isOn) => choose({ transparent: isOn })}
          />
        </div>
      )}
      {here && !result && <Progress progress={{ stage: 'check', unit: 'frames', ...progress }} />}
      {result && (
        <div className="stack" role="status">
          {result.isFaithful && <Note tone="good">This browser can export the video faithfully.</Note>}
          {result.problems.map(({ severity, message }) => (
            <Note key={message} tone={TONES[severity]}>
              {message}
            </Note>
          ))}
        </div>
      )}
      <div className="actions">
        <button
          ref={start}
          type="submit"
          className={result && !result.isFaithful ? 'button' : 'button primary'}
          data-first
          disabled={here && !result?.canExport}
        >
          {result?.canExport && !result.isFaithful ? 'Export anyway' : 'Start export'}
        </button>
        {result && !result.isFaithful && (
          <button
            type="button"
            className="button primary"
            onClick={() => exportOnServer({ ...common, format, captions })}
          >
            Use the ordinary export
          </button>
        )}
      </div>
    </form>
  );
}
