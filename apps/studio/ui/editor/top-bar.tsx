import { Download, Keyboard, PanelRight, Redo2, Undo2 } from 'lucide-react';
import type { Session } from '../../api.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { Logo } from '../kit/logo.tsx';
import { Swatches } from '../kit/swatches.tsx';
import { ThemeSwitch } from '../kit/theme-switch.tsx';
import { styleName } from '../kit/wording.ts';
import { toggle, useEditor } from '../state/editor.ts';
import { stepHistory } from '../state/edits.ts';
import { COMMAND } from '../state/shortcuts.ts';
import { Activity } from './activity.tsx';

export function TopBar({ session, hasHome }: { session: Session; hasHome: boolean }) {
  const { title, show, style, styles, undo, redo, kind } = session;
  const isPanelOpen = useEditor((state) => state.isPanelOpen);
  const colors = styles.find(({ name }) => name === style)?.colors;
  return (
    <header className="top-bar">
      <Logo />
      {hasHome && (
        <a className="crumb" href="/">
          Projects
        </a>
      )}
      <h1 className="clip" dir="auto">
        {title}
      </h1>
      {show && (
        <span className="hint figures format">
          {show.plan.width} × {show.plan.height} · {show.plan.fps} fps
        </span>
      )}
      <Activity session={session} />
      <div className="cluster">
        {show && kind === 'project' && (
          <>
            <IconButton
              icon={Undo2}
              label={undo ? `Undo: ${undo}` : 'Undo'}
              keys={`${COMMAND} Z`}
              aria-disabled={!undo}
              onClick={() => stepHistory('undo')}
            />
            <IconButton
              icon={Redo2}
              label={redo ? `Redo: ${redo}` : 'Redo'}
              keys={`${COMMAND} Shift Z`}
              aria-disabled={!redo}
              onClick={() => stepHistory('redo')}
            />
            <span className="divider" />
          </>
        )}
        {show && styles.length > 0 && (
          <>
            <button
              type="button"
              className="button quiet"
              aria-label={`Style: ${styleName(style)}`}
              data-tip="Switch the style"
              onClick={() => useEditor.setState({ dialog: 'style' })}
            >
              {colors && <Swatches colors={colors} />}
              {styleName(style)}
            </button>
            <span className="divider" />
          </>
        )}
        {show && (
          <IconButton
            icon={Keyboard}
            label="Keyboard shortcuts"
            keys="?"
            onClick={() => useEditor.setState({ dialog: 'shortcuts' })}
          />
        )}
        <ThemeSwitch />
        {show && (
          <IconButton
            icon={PanelRight}
            label={isPanelOpen ? 'Hide the side panel' : 'Show the side panel'}
            keys="P"
            onClick={() => toggle('isPanelOpen')}
          />
        )}
      </div>
      <button
        type="button"
        className="button primary"
        disabled={!show}
        onClick={() => useEditor.setState({ dialog: 'export' })}
      >
        <Download />
        Export
      </button>
    </header>
  );
}
