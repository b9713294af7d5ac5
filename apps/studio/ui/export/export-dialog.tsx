import { Download } from 'lucide-react';
import type { Show } from '../../../../formats/live-protocol.ts';
import type { Job, Session } from '../../api.ts';
import { Dialog } from '../kit/dialog.tsx';
import { Note } from '../kit/note.tsx';
import { Progress } from '../kit/progress.tsx';
import { closeDialog } from '../state/editor.ts';
import { ExportForm } from './export-form.tsx';
import { cancelExport, forgetExport, useExportJob } from './exporting.ts';

const focusOnMount = (element: HTMLElement | null) => element?.focus();

export function ExportDialog({ session, show }: { session: Session; show: Show }) {
  const job = useExportJob();
  const close = () => {
    if (job?.status === 'failed' || job?.status === 'cancelled') forgetExport();
    closeDialog();
  };
  return (
    <Dialog title="Export" onClose={close}>
      {job?.status === 'failed' && <Note tone="error">{job.error?.message}</Note>}
      {job?.status === 'cancelled' && <Note tone="info">The export was cancelled.</Note>}
      {job?.status === 'running' ? (
        <>
          <Progress progress={job.progress} />
          <div className="actions">
            <button type="button" className="button" onClick={cancelExport}>
              Cancel export
            </button>
            <button ref={focusOnMount} type="button" className="button" data-first onClick={close}>
              Hide
            </button>
          </div>
        </>
      ) : job?.download ? (
        <Finished job={job} download={job.download} />
      ) : session.planned ? (
        <Note tone="info">The video can be exported once all its scenes are made.</Note>
      ) : (
        <ExportForm session={session} show={show} />
      )}
    </Dialog>
  );
}

function Finished({ job, download: { url, name, bytes } }: { job: Job; download: NonNullable<Job['download']> }) {
  return (
    <>
      <div role="status">
        <Note tone="good">
          <b>{name}</b> is ready{' '}
          <span className="muted">
            · {bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`}
          </span>
        </Note>
      </div>
      {job.notices.map(({ level, message }) => (
        <Note key={message} tone={level}>
          {message}
        </Note>
      ))}
      <div className="actions">
        <button type="button" className="button" onClick={forgetExport}>
          New export
        </button>
        <a ref={focusOnMount} className="button primary" data-first href={url} download={name}>
          <Download /> Download
        </a>
      </div>
    </>
  );
}
