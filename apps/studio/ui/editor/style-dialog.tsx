import type { Session } from '../../api.ts';
import { Dialog } from '../kit/dialog.tsx';
import { Swatches } from '../kit/swatches.tsx';
import { styleName } from '../kit/wording.ts';
import { closeDialog } from '../state/editor.ts';
import { saveEdit } from '../state/edits.ts';

export function StyleDialog({ session: { style, styles } }: { session: Session }) {
  const choose = (name: string) => {
    closeDialog();
    if (name !== style) void saveEdit({ type: 'style', style: name });
  };
  return (
    <Dialog title="Style" isWide onClose={closeDialog}>
      <p className="muted">The colours, fonts and motion of every scene.</p>
      <div className="styles">
        {styles.map(({ name, colors }) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === style}
            data-first={name === style || undefined}
            onClick={() => choose(name)}
          >
            <Swatches colors={colors} />
            <span className="clip">{styleName(name)}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
