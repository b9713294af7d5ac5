import { FolderX } from 'lucide-react';
import { useEffect } from 'react';
import { ExportDialog } from '../export/export-dialog.tsx';
import { Empty } from '../kit/empty.tsx';
import { Spinner } from '../kit/spinner.tsx';
import { SidePanel } from '../panels/side-panel.tsx';
import { roomForPanel, useEditor } from '../state/editor.ts';
import { listenForShortcuts } from '../state/shortcuts.ts';
import { Timeline } from '../timeline/timeline.tsx';
import { Transport } from '../timeline/transport.tsx';
import { QuestionDialog } from './question-dialog.tsx';
import { ShortcutsDialog } from './shortcuts-dialog.tsx';
import { StyleDialog } from './style-dialog.tsx';
import { TopBar } from './top-bar.tsx';
import { Viewer } from './viewer.tsx';

export function Editor({ hasHome }: { hasHome: boolean }) {
  const session = useEditor((state) => state.session);
  const refusal = useEditor((state) => state.refusal);
  const isConnected = useEditor((state) => state.isConnected);
  const isPanelOpen = useEditor((state) => state.isPanelOpen);
  const isTimelineOpen = useEditor((state) => state.isTimelineOpen);
  const dialog = useEditor((state) => state.dialog);
  const question = useEditor((state) => state.question);
  const title = session?.title;

  useEffect(listenForShortcuts, []);
  useEffect(() => {
    const fit = () => useEditor.setState({ isPanelOpen: roomForPanel.matches });
    roomForPanel.addEventListener('change', fit);
    return () => roomForPanel.removeEventListener('change', fit);
  }, []);
  useEffect(() => {
    if (title) document.title = `${title} – Scenewright`;
  }, [title]);

  if (refusal) {
    const back = (
      <a className="button" href="/">
        Back to the studio
      </a>
    );
    return (
      <main className="alone">
        <Empty icon={FolderX} title="This project can’t be opened" action={back}>
          {refusal.message}
        </Empty>
      </main>
    );
  }
  const plan = session?.show?.plan;
  return (
    <>
      {session ? (
        <div className="editor">
          <TopBar session={session} hasHome={hasHome} />
          <Viewer session={session} />
          {plan && (
            <section className="dock" aria-label="Playback">
              <Transport plan={plan} />
              {isTimelineOpen && <Timeline session={session} plan={plan} />}
            </section>
          )}
          {plan && <SidePanel session={session} isOpen={isPanelOpen} />}
          {dialog === 'shortcuts' && <ShortcutsDialog />}
          {dialog === 'style' && <StyleDialog session={session} />}
          {dialog === 'export' && session.show && <ExportDialog session={session} show={session.show} />}
          {question && <QuestionDialog key={question.message} question={question} />}
        </div>
      ) : (
        <main className="alone muted" aria-label="Opening the project" aria-busy>
          <Spinner />
        </main>
      )}
      {!isConnected && (
        <div className="banner row" role="alert">
          <Spinner />
          <span>
            <b>Connection lost.</b> Waiting for <code>scenewright preview</code> to come back.
          </span>
        </div>
      )}
    </>
  );
}
