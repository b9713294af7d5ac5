import { Dialog } from '../kit/dialog.tsx';
import { closeDialog } from '../state/editor.ts';
import { SHORTCUTS } from '../state/shortcuts.ts';

export function ShortcutsDialog() {
  return (
    <Dialog title="Keyboard shortcuts" isWide onClose={closeDialog}>
      <div className="shortcuts">
        {Object.entries(SHORTCUTS).map(([group, shortcuts]) => (
          <section key={group}>
            <h3>{group}</h3>
            <dl>
              {shortcuts.map(({ does, keys }) => (
                <div key={does} className="row">
                  <dt>{does}</dt>
                  <dd className="push">
                    {keys.map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
