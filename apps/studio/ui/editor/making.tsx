import { CircleDashed } from 'lucide-react';
import type { Job, Session } from '../../api.ts';
import { Note, ToneIcon } from '../kit/note.tsx';
import { Progress } from '../kit/progress.tsx';
import { cancelJob, resumeJob } from '../state/session.ts';

export function isUnfinished(job: Job | undefined): job is Job {
  return job?.kind === 'make' && job.status !== 'done';
}

/** A `make` that is under way or has stopped short, with the scenes that it plans. */
export function Making({ job, planned = [] }: { job: Job; planned: Session['planned'] }) {
  const isRunning = job.status === 'running';
  const scenes = planned.map((scene, index) => ({ ...scene, index }));
  return (
    <section className="making stack">
      <h2>{isRunning ? 'Making your video' : 'This video is unfinished'}</h2>
      {isRunning && <Progress progress={job.progress} />}
      {job.status === 'failed' && <Note tone="error">{job.error?.message}</Note>}
      {job.status === 'cancelled' && <p className="muted">It was stopped. What was made so far is kept.</p>}
      {scenes.length > 0 && (
        <ol aria-label="Scenes">
          {scenes.map(({ index, title, narration, isReady }) => (
            <li key={index} className="row">
              {isReady ? <ToneIcon tone="good" /> : <CircleDashed className="muted" />}
              <span className="clip" dir="auto">
                {title} <span className="muted">{narration}</span>
              </span>
              <span className="unseen">{isReady ? 'ready' : 'waiting'}</span>
            </li>
          ))}
        </ol>
      )}
      <div className="actions">
        <button
          type="button"
          className={isRunning ? 'button' : 'button primary'}
          onClick={isRunning ? cancelJob : resumeJob}
        >
          {isRunning ? 'Cancel' : 'Resume'}
        </button>
      </div>
    </section>
  );
}
