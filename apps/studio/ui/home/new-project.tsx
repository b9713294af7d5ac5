import { ArrowRight } from 'lucide-react';
import { type DragEvent, type FormEvent, useState } from 'react';
import { type Home, type MakeRequest, routes } from '../../api.ts';
import { FileButton } from '../kit/file-button.tsx';
import { Note } from '../kit/note.tsx';
import { Segments } from '../kit/segments.tsx';
import { Select } from '../kit/select.tsx';
import { Spinner } from '../kit/spinner.tsx';
import { submitOnEnter } from '../kit/submit-on-enter.ts';
import { inWords } from '../kit/wording.ts';
import { problemOf, request } from '../state/request.ts';

export const projectUrl = (id: string) => `/?project=${encodeURIComponent(id)}`;

const PLACEHOLDERS = {
  prompt: 'Why the seasons change, for a curious ten-year-old',
  script: 'Paste the narration, or drop a text or Markdown file here. Each heading starts a scene.',
};

export function NewProject({ home: { styles, voices, whyNoModel } }: { home: Home }) {
  const [source, setSource] = useState<'prompt' | 'script'>(whyNoModel ? 'script' : 'prompt');
  const [texts, setTexts] = useState({ prompt: '', script: '' });
  const [scriptName, setScriptName] = useState<string>();
  const [error, setError] = useState<string>();
  const [isStarting, setIsStarting] = useState(false);
  const whyNot = source === 'prompt' ? whyNoModel : undefined;
  const canStart = texts[source].trim() !== '' && !whyNot && !isStarting;

  const open = async (file: File) => {
    try {
      const { script } = await request<{ script: string }>(routes.script(file.name), file);
      setTexts((now) => ({ ...now, script }));
      setScriptName(file.name);
      setSource('script');
      setError(undefined);
    } catch (failure) {
      setError(problemOf(failure).message);
    }
  };
  const drop = (event: DragEvent) => {
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault();
    void open(file);
  };
  const submit = async (event: FormEvent<HTMLFormElement>) => {
    event.preventDefault();
    if (!canStart) return;
    const form = new FormData(event.currentTarget);
    const chosen = (name: string) => String(form.get(name) ?? '') || undefined;
    const body: MakeRequest = {
      ...(source === 'script'
        ? { script: texts.script, scriptName }
        : { prompt: texts.prompt, durationMs: Number(chosen('length')) * 1000 || undefined }),
      style: chosen('style'),
      aspect: chosen('aspect') as MakeRequest['aspect'],
      voice: chosen('voice'),
    };
    setIsStarting(true);
    try {
      location.assign(projectUrl((await request<{ id: string }>(routes.make, body)).id));
    } catch (failure) {
      setError(problemOf(failure).message);
    } finally {
      setIsStarting(false);
    }
  };

  return (
    <form
      className="stack"
      aria-label="New video"
      onSubmit={submit}
      onDragOver={(event) => event.preventDefault()}
      onDrop={drop}
    >
      <div className="composer">
        <div className="row">
          <Segments
            label="Start from"
            value={source}
            onChange={setSource}
            choices={[
              ['prompt', 'From a prompt'],
              ['script', 'From a script'],
            ]}
          />
          <span className="push hint clip">{source === 'script' && scriptName}</span>
          {source === 'script' && <FileButton text="Open a file" isQuiet onFile={open} />}
        </div>
        <textarea
          aria-label={inWords(source)}
          dir="auto"
          placeholder={PLACEHOLDERS[source]}
          value={texts[source]}
          onKeyDown={submitOnEnter}
          onChange={({ target }) => {
            setTexts({ ...texts, [source]: target.value });
            if (source === 'script' && target.value === '') setScriptName(undefined);
          }}
        />
        <div className="row settings">
          <Setting
            name="style"
            choices={[['', 'Default style'], ...styles.map(({ name }) => [name, inWords(name)] as const)]}
          />
          <Setting
            name="aspect"
            choices={[
              ['', 'Default shape'],
              ['16:9', 'Wide 16:9'],
              ['9:16', 'Tall 9:16'],
              ['1:1', 'Square 1:1'],
            ]}
          />
          <Setting
            name="voice"
            choices={[
              ['', 'Default voice'],
              ...voices.map((name) => [name, name === 'none' ? 'No voice' : `Voice: ${name}`] as const),
            ]}
          />
          {source === 'prompt' && (
            <Setting
              name="length"
              choices={[
                ['', 'Default length'],
                ['30', '30 seconds'],
                ['60', '1 minute'],
                ['120', '2 minutes'],
                ['300', '5 minutes'],
              ]}
            />
          )}
          <button type="submit" className="button primary push" disabled={!canStart}>
            Make video {isStarting ? <Spinner /> : <ArrowRight />}
          </button>
        </div>
      </div>
      {whyNot && <Note tone="warning">{whyNot}</Note>}
      {error && <Note tone="error">{error}</Note>}
    </form>
  );
}

function Setting({ name, choices }: { name: string; choices: (readonly [value: string, text: string])[] }) {
  return (
    <Select name={name} aria-label={inWords(name)}>
      {choices.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </Select>
  );
}
