import { Clapperboard } from 'lucide-react';
import { type CSSProperties, useLayoutEffect, useRef } from 'react';
import type { StagePlan } from '../../../../formats/stage-protocol.ts';
import { type Problem, type Session, STAGE_SANDBOX } from '../../api.ts';
import { Empty } from '../kit/empty.tsx';
import { ToneIcon } from '../kit/note.tsx';
import { Spinner } from '../kit/spinner.tsx';
import { clock, inWords } from '../kit/wording.ts';
import { driveStage } from '../state/drive-stage.ts';
import { useEditor } from '../state/editor.ts';
import { keepPositionInUrl, usePlayback } from '../state/playback.ts';
import { resumeJob } from '../state/session.ts';
import { isUnfinished, Making } from './making.tsx';

export function Viewer({ session }: { session: Session }) {
  const { show, stageUrl, job, planned } = session;
  const fault = useEditor((state) => state.fault);
  const isMaking = !show && isUnfinished(job);
  const problems = session.problems.length > 0 || !fault ? session.problems : [fault];
  const resume = (
    <button type="button" className="button primary" onClick={resumeJob}>
      Make the scenes
    </button>
  );
  return (
    <main className="viewer">
      {show && <Picture key={stageUrl} url={stageUrl} plan={show.plan} hasProblem={problems.length > 0} />}
      {isMaking && <Making job={job} planned={planned} />}
      {!isMaking && problems.length > 0 && <Problems problems={problems} />}
      {!show && !isMaking && problems.length === 0 && (
        <Empty icon={Clapperboard} title="No scenes yet" action={resume}>
          This project stopped before its first scene.
        </Empty>
      )}
    </main>
  );
}

/** Widths that are multiples of this have whole heights. Otherwise a sliver of the stage shows along an edge. */
function wholeStep({ width, height }: StagePlan): number {
  for (let step = 1; step <= 16; step++) if ((step * height) % width === 0) return step;
  return 1;
}

function Picture({ url, plan, hasProblem }: { url: string; plan: StagePlan; hasProblem: boolean }) {
  const iframe = useRef<HTMLIFrameElement>(null);
  const isWaiting = usePlayback((state) => state.isBuffering || (!state.isExact && !state.isPlaying));
  const isExact = usePlayback((state) => state.isExact);
  const hasPicture = usePlayback((state) => state.hasPicture);
  useLayoutEffect(keepPositionInUrl, []);
  useLayoutEffect(() => (iframe.current ? driveStage(iframe.current) : undefined), []);
  return (
    <div
      className="picture"
      tabIndex={-1}
      aria-busy={!isExact}
      style={{ '--aspect': plan.width / plan.height, '--step': `${wholeStep(plan)}px` } as CSSProperties}
    >
      <iframe ref={iframe} title="The picture" src={url} sandbox={STAGE_SANDBOX} allow="autoplay" />
      {isWaiting && !hasProblem && (
        <div className={hasPicture ? 'waiting' : 'waiting first'} role="img" aria-label="Loading the picture">
          <Spinner />
        </div>
      )}
    </div>
  );
}

function Problems({ problems }: { problems: Problem[] }) {
  return (
    <div className="problems" role="alert">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long message has to be scrolled from the keyboard. */}
      <div className="problem-card" tabIndex={0}>
        {problems.map(({ code, message, file, line, column, timeMs }) => (
          <section key={`${file} ${message}`} className="stack">
            <div className="row">
              <ToneIcon tone="error" />
              <h2>{inWords(code)}</h2>
              {timeMs !== undefined && <span className="muted figures">at {clock(timeMs, 2)}</span>}
              {file && (
                <code className="push clip tone-error">{[file, line, line && column].filter(Boolean).join(':')}</code>
              )}
            </div>
            <pre>{message}</pre>
          </section>
        ))}
        <p className="hint">This goes away as soon as it is fixed.</p>
      </div>
    </div>
  );
}
