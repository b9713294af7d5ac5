import { X } from 'lucide-react';
import type { Session } from '../../api.ts';
import { cancelExport, useExportJob } from '../export/exporting.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { ToneIcon } from '../kit/note.tsx';
import { stageLabel } from '../kit/progress.tsx';
import { Spinner } from '../kit/spinner.tsx';
import { openTab, useEditor } from '../state/editor.ts';
import { cancelJob } from '../state/session.ts';
import { isUnfinished } from './making.tsx';

/** What the studio is busy with. With nothing to do, it stands in for the findings of a closed panel. */
export function Activity({ session }: { session: Session }) {
  const { job, show, findings } = session;
  const saving = useEditor((state) => state.saving);
  const isPanelOpen = useEditor((state) => state.isPanelOpen);
  const running = [useExportJob(), job].find((one) => one?.status === 'running');
  const { done = 0, total } = running?.progress ?? {};
  const count = findings.items.length;
  return (
    <div className="activity push row">
      <span className="row muted" role="status">
        {show && (running || saving > 0) && (
          <>
            <Spinner />
            <span className="clip">{running ? stageLabel(running.progress) : 'Saving'}</span>
          </>
        )}
      </span>
      {show && running && (
        <>
          {total ? <progress aria-label="Progress" value={done} max={total} /> : null}
          <IconButton icon={X} label="Stop" onClick={running === job ? cancelJob : cancelExport} />
        </>
      )}
      {show && !running && isUnfinished(job) && (
        <button type="button" className="button quiet" onClick={() => openTab('scene')}>
          <ToneIcon tone="warning" /> Unfinished
        </button>
      )}
      {!isPanelOpen && count > 0 && (
        <button type="button" className="button quiet" onClick={() => openTab('findings')}>
          <ToneIcon tone={findings.items.some(({ severity }) => severity === 'error') ? 'error' : 'warning'} />
          {count === 1 ? '1 finding' : `${count} findings`}
        </button>
      )}
    </div>
  );
}
