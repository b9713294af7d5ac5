import { type FormEvent, useState } from 'react';
import type { Session, StudioScene } from '../../api.ts';
import { isUnfinished, Making } from '../editor/making.tsx';
import { Segments } from '../kit/segments.tsx';
import { submitOnEnter } from '../kit/submit-on-enter.ts';
import { clock } from '../kit/wording.ts';
import { useEditor } from '../state/editor.ts';
import { saveEdit } from '../state/edits.ts';
import { pause, seekMs, useSceneIndex } from '../state/playback.ts';
import { useDraft } from './drafts.ts';

const AUTHORS = { compiler: 'Compiled from its design', model: 'Written by a model', user: 'Your own code' };

export function ScenePanel({ session }: { session: Session }) {
  const { scenes, job, planned, kind, whyNoRevise } = session;
  const index = useSceneIndex();
  const isBusy = useEditor((state) => state.saving > 0) || job?.status === 'running';
  const scene = scenes[index];
  if (!scene) return null;
  return (
    <>
      {isUnfinished(job) && <Making job={job} planned={planned} />}
      <section className="stack">
        <div className="row hint">
          {kind === 'project' && <span>Scene {index}</span>}
          <span className={kind === 'project' ? 'push figures' : 'figures'}>
            {clock(scene.startMs, 1)} – {clock(scene.startMs + scene.durationMs, 1)}
          </span>
        </div>
        <h2 className="scene-name" dir="auto">
          {scene.title}
        </h2>
        <p className="hint">
          {AUTHORS[scene.author]} · <code>{scene.file}</code>
        </p>
        {kind === 'scene' && <p className="muted">Save the file in your editor, and the picture follows.</p>}
      </section>
      {scene.narration !== undefined && <Narration index={index} saved={scene.narration} isBusy={isBusy} />}
      {kind === 'project' && <Revise index={index} whyNot={whyNoRevise} isBusy={isBusy} />}
      {scene.cues.length > 0 && <Cues scene={scene} />}
    </>
  );
}

function Narration({ index, saved, isBusy }: { index: number; saved: string; isBusy: boolean }) {
  const { draft, type, discard } = useDraft(`narration ${index}`);
  const isChanged = draft !== undefined && draft.text !== saved;
  const submit = async (event: FormEvent) => {
    event.preventDefault();
    if (!isChanged || isBusy) return;
    if (await saveEdit({ type: 'narration', scene: index, text: draft.text }, draft.versions)) discard();
  };
  return (
    <form className="stack" onSubmit={submit}>
      <h3>
        <label htmlFor="narration">Narration</label>
      </h3>
      <textarea
        id="narration"
        className="input prose"
        dir="auto"
        required
        readOnly={isChanged && isBusy}
        value={draft?.text ?? saved}
        onFocus={pause}
        onChange={(event) => type(event.target.value)}
        onKeyDown={submitOnEnter}
      />
      {isChanged && (
        <div className="actions">
          <button type="button" className="button quiet" disabled={isBusy} onClick={discard}>
            Discard
          </button>
          <button type="submit" className="button primary" disabled={isBusy}>
            Save and voice
          </button>
        </div>
      )}
    </form>
  );
}

function Revise({ index, whyNot, isBusy }: { index: number; whyNot?: string; isBusy: boolean }) {
  const { draft, type, discard } = useDraft('revise');
  const [scope, setScope] = useState<'scene' | 'video'>('scene');
  const instruction = draft?.text.trim();
  const submit = async (event: FormEvent) => {
    event.preventDefault();
    if (!instruction || isBusy) return;
    if (await saveEdit({ type: 'revise', instruction, scene: scope === 'scene' ? index : undefined })) discard();
  };
  return (
    <form className="stack" onSubmit={submit}>
      <h3>
        <label htmlFor="instruction">Revise</label>
      </h3>
      {whyNot ? (
        <p className="hint">{whyNot}</p>
      ) : (
        <>
          <textarea
            id="instruction"
            className="input prose"
            dir="auto"
            placeholder="Say what to change, such as “make the title larger”"
            value={draft?.text ?? ''}
            onFocus={pause}
            onChange={(event) => type(event.target.value)}
            onKeyDown={submitOnEnter}
          />
          <div className="row">
            <Segments
              label="What to revise"
              value={scope}
              onChange={setScope}
              choices={[
                ['scene', 'This scene'],
                ['video', 'Whole video'],
              ]}
            />
            <button type="submit" className="button push" disabled={!instruction || isBusy}>
              Revise
            </button>
          </div>
        </>
      )}
    </form>
  );
}

function Cues({ scene }: { scene: StudioScene }) {
  const cues = scene.cues.toSorted((a, b) => a.timeMs - b.timeMs).map((cue, place) => ({ ...cue, place }));
  return (
    <section className="stack">
      <h3>Cues</h3>
      <ol className="cue-list">
        {cues.map(({ place, timeMs, element, action, word }) => (
          <li key={place}>
            <button type="button" className="row" onClick={() => seekMs(timeMs)}>
              <span className="hint figures">{clock(timeMs, 1)}</span>
              <span className="clip">
                {element} <span className="muted">{action}</span>
              </span>
              {word && (
                <span className="push clip cue-word" dir="auto">
                  {word}
                </span>
              )}
            </button>
          </li>
        ))}
      </ol>
    </section>
  );
}
