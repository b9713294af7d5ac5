import { Dialog } from '../kit/dialog.tsx';
import type { Question } from '../state/editor.ts';

/** The focus starts on the answer that loses nothing. */
export function QuestionDialog({ question: { title, message, yes, no, answer } }: { question: Question }) {
  return (
    <Dialog title={title} onClose={() => answer(false)}>
      <p className="muted">{message}</p>
      <div className="actions">
        <button type="button" className="button" data-first onClick={() => answer(false)}>
          {no}
        </button>
        <button type="button" className="button danger" onClick={() => answer(true)}>
          {yes}
        </button>
      </div>
    </Dialog>
  );
}
