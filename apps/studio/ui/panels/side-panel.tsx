import type { KeyboardEvent } from 'react';
import type { Session } from '../../api.ts';
import { inWords } from '../kit/wording.ts';
import { PropsPanel } from '../props/props-panel.tsx';
import { openTab, type PanelTab, useEditor } from '../state/editor.ts';
import { ElementsPanel } from './elements-panel.tsx';
import { FindingsPanel } from './findings-panel.tsx';
import { ScenePanel } from './scene-panel.tsx';

const PANELS = { scene: ScenePanel, elements: ElementsPanel, props: PropsPanel, findings: FindingsPanel };
const TABS = Object.keys(PANELS) as PanelTab[];

export function SidePanel({ session, isOpen }: { session: Session; isOpen: boolean }) {
  const tab = useEditor((state) => state.tab);
  if (!isOpen) return null;
  const Panel = PANELS[tab];
  const { items } = session.findings;

  const onKeyDown = (event: KeyboardEvent) => {
    const at = TABS.indexOf(tab);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % TABS.length, Home: 0, End: -1 }[event.key];
    const next = to === undefined ? undefined : TABS.at(to);
    if (!next) return;
    event.preventDefault();
    openTab(next);
    document.getElementById(`tab-${next}`)?.focus();
  };

  return (
    <aside className="side-panel" aria-label="Side panel">
      <div className="tabs" role="tablist" onKeyDown={onKeyDown}>
        {TABS.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            type="button"
            role="tab"
            aria-selected={name === tab}
            aria-controls="panel"
            tabIndex={name === tab ? 0 : -1}
            onClick={() => openTab(name)}
          >
            {inWords(name)}
            {name === 'findings' && items.length > 0 && (
              <span className={items.some(({ severity }) => severity === 'error') ? 'badge error' : 'badge warning'}>
                {items.length}
              </span>
            )}
          </button>
        ))}
      </div>
      <div id="panel" className="panel" role="tabpanel" aria-labelledby={`tab-${tab}`}>
        <Panel session={session} />
      </div>
    </aside>
  );
}
