import { CircleCheck, ScanSearch } from 'lucide-react';
import type { Session } from '../../api.ts';
import { Empty } from '../kit/empty.tsx';
import { Note, ToneIcon } from '../kit/note.tsx';
import { Spinner } from '../kit/spinner.tsx';
import { clock, inWords } from '../kit/wording.ts';
import { useEditor } from '../state/editor.ts';
import { findingKey, findingTimeMs, showFinding } from '../state/selection.ts';
import { noticesOf } from '../state/session.ts';

export function FindingsPanel({ session }: { session: Session }) {
  const { status, items, error } = session.findings;
  const outlined = useEditor((state) => state.outlined);
  const notices = noticesOf(session);
  return (
    <>
      {status === 'failed' && (
        <section>
          <Note tone="error">The check could not finish. {error?.message}</Note>
        </section>
      )}
      {items.length === 0 && status === 'ready' && (
        <Empty icon={CircleCheck} title="No findings">
          The check found nothing overlapping, clipped, off screen or hard to read.
        </Empty>
      )}
      {items.length === 0 && status === 'checking' && (
        <Empty icon={ScanSearch} title="Checking…">
          Each scene is being played and measured.
        </Empty>
      )}
      {items.length > 0 && (
        <ul className="findings" aria-label="Findings">
          {items
            .toSorted((a, b) => findingTimeMs(a) - findingTimeMs(b))
            .map((finding) => (
              <li key={findingKey(finding)}>
                <button
                  type="button"
                  aria-current={findingKey(finding) === outlined}
                  onClick={() => showFinding(finding)}
                >
                  <span className="row">
                    <ToneIcon tone={finding.severity} />
                    <span className="unseen">{finding.severity}</span>
                    <b>{inWords(finding.rule)}</b>
                    <span className="push hint figures">
                      {session.kind === 'project' && `Scene ${finding.scene} · `}
                      {clock(findingTimeMs(finding), 1)}
                    </span>
                  </span>
                  <span>{finding.message}</span>
                  {finding.fix && <span className="hint">{finding.fix}</span>}
                </button>
              </li>
            ))}
        </ul>
      )}
      {items.length > 0 && status === 'checking' && (
        <section className="row muted">
          <Spinner /> Checking again…
        </section>
      )}
      {notices.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: with no finding to focus, the keyboard couldn't scroll the panel.
        <section className="stack" tabIndex={0}>
          <h3>Notices</h3>
          {notices.map(({ level, message }) => (
            <Note key={message} tone={level}>
              {message}
            </Note>
          ))}
        </section>
      )}
    </>
  );
}
