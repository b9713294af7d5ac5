import { type KeyboardEvent, useState } from 'react';
import type { TreeNode } from '../../../../formats/studio-protocol.ts';
import type { Versions } from '../../api.ts';
import { Field } from '../kit/field.tsx';
import { currentSession, useEditor } from '../state/editor.ts';
import { saveEdit } from '../state/edits.ts';
import { pause } from '../state/playback.ts';
import { KindIcon } from './element-tree.tsx';

export function Inspector({ scene, node, hasDesign }: { scene: number; node: TreeNode; hasDesign: boolean }) {
  const box = useEditor((state) => state.selectedBox);
  const element = hasDesign ? node.id : undefined;
  const { text: was } = node;
  const centre = box && { x: Math.round(box.x + box.width / 2), y: Math.round(box.y + box.height / 2) };

  const mover = (axis: 'x' | 'y') =>
    element === undefined || !centre
      ? undefined
      : (typed: string, versions: Versions) => {
          const by = Number(typed) - centre[axis];
          return saveEdit(
            { type: 'move', scene, element, dx: axis === 'x' ? by : 0, dy: axis === 'y' ? by : 0 },
            versions,
          );
        };

  return (
    <>
      <div className="row">
        <KindIcon node={node} />
        <h2 className="clip" dir="auto">
          {node.label}
        </h2>
        <span className="push hint figures">
          {node.kind}
          {box && ` · ${Math.round(box.width)} × ${Math.round(box.height)}`}
        </span>
      </div>
      {centre ? (
        <div className="pair">
          <EditField label="Centre X" saved={centre.x} save={mover('x')} />
          <EditField label="Centre Y" saved={centre.y} save={mover('y')} />
        </div>
      ) : (
        <p className="hint">Pause where it is on screen to see its place.</p>
      )}
      {was !== undefined && (
        <EditField
          label="Text"
          saved={was}
          save={
            element === undefined
              ? undefined
              : (text, versions) => saveEdit({ type: 'text', scene, element, was, text }, versions)
          }
        />
      )}
      {element === undefined && (
        <p className="hint">
          {hasDesign ? 'This is not an element of the design' : 'This scene has no design'}, so change it in the code.
        </p>
      )}
    </>
  );
}

interface EditFieldProps {
  label: string;
  saved: string | number;
  save?(typed: string, versions: Versions): Promise<boolean>;
}

/** Saves on Enter or on leaving, and Escape puts the saved value back. */
function EditField({ label, saved, save }: EditFieldProps) {
  const [draft, setDraft] = useState<{ typed: string; versions: Versions; over: typeof saved; isSent?: boolean }>();
  // What was sent stays in the field until the picture has caught up, so that a second move counts from the first.
  if (draft?.isSent && draft.over !== saved) setDraft(undefined);

  const commit = async () => {
    if (!draft || draft.isSent) return;
    if (draft.typed.trim() === '' || draft.typed === String(saved)) return setDraft(undefined);
    setDraft({ ...draft, over: saved, isSent: true });
    const isSaved = await save?.(draft.typed, draft.versions);
    const forget = () => setDraft((now) => (now?.isSent ? undefined : now));
    // A layout may put an element back where it was, and then nothing catches up.
    if (isSaved) setTimeout(forget, 3000);
    else forget();
  };
  const control = {
    className: 'input',
    disabled: !save,
    readOnly: draft?.isSent,
    value: draft?.typed ?? saved,
    onFocus: pause,
    onBlur: commit,
    onChange: ({ target }: { target: { value: string } }) =>
      setDraft({ typed: target.value, versions: draft?.versions ?? currentSession().versions, over: saved }),
    onKeyDown: (event: KeyboardEvent) => {
      if (event.key === 'Escape') setDraft(undefined);
      if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
      event.preventDefault();
      void commit();
    },
  };
  return (
    <Field label={label}>
      {(id) =>
        typeof saved === 'number' ? (
          <input id={id} type="number" {...control} />
        ) : (
          <textarea id={id} dir="auto" {...control} />
        )
      }
    </Field>
  );
}
