import { useState } from 'react';
import { routes } from '../../api.ts';
import { FileButton } from '../kit/file-button.tsx';
import { Select } from '../kit/select.tsx';
import { Slider } from '../kit/slider.tsx';
import { Switch } from '../kit/switch.tsx';
import { currentSession } from '../state/editor.ts';
import { request } from '../state/request.ts';
import { toastError } from '../state/toasts.ts';
import { type PropSchema, rangeOf } from './prop-schema.ts';

interface InputProps {
  id: string;
  label: string;
  schema: PropSchema;
  value: unknown;
  onChange(value: unknown): void;
}

const textOf = (value: unknown) => String(value ?? '');

/** For text that means nothing halfway through, such as "-" for a number. `read` gives undefined for that. */
function useTyping(shown: string, read: (typed: string) => unknown, onChange: InputProps['onChange']) {
  const [typed, setTyped] = useState<string>();
  return {
    className: 'input',
    spellCheck: false,
    value: typed ?? shown,
    'aria-invalid': typed !== undefined && read(typed) === undefined,
    onBlur: () => setTyped(undefined),
    onChange: ({ target }: { target: { value: string } }) => {
      setTyped(target.value);
      const value = read(target.value);
      if (value !== undefined) onChange(value);
    },
  };
}

function NumberInput({ id, label, schema, value, onChange }: InputProps) {
  const range = rangeOf(schema);
  const read = (typed: string) => {
    const number = Number.parseFloat(typed);
    const isWhole = schema.type !== 'integer' || Number.isInteger(number);
    return isWhole && number >= (schema.minimum ?? -Infinity) && number <= (schema.maximum ?? Infinity)
      ? number
      : undefined;
  };
  const typing = useTyping(textOf(value), read, onChange);
  if (!range) return <input id={id} type="number" step={schema.multipleOf ?? 'any'} {...typing} />;
  return (
    <div className="row">
      <Slider id={id} {...range} value={typeof value === 'number' ? value : range.min} onChange={onChange} />
      <input type="number" aria-label={`${label}, as a number`} {...range} {...typing} className="input short" />
    </div>
  );
}

/** The colour picker takes nothing but six hex digits, and a canvas turns any opaque CSS colour into those. */
function hexOf(color: string): string {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  if (!context) return '#000000';
  context.fillStyle = color.replace(/^(#[\da-f]{6})[\da-f]{2}$/i, '$1');
  return /^#/.test(String(context.fillStyle)) ? String(context.fillStyle) : '#000000';
}

function ColorInput({ id, label, value, onChange }: InputProps) {
  const typing = useTyping(textOf(value), (typed) => (CSS.supports('color', typed) ? typed : undefined), onChange);
  return (
    <div className="row">
      <input
        type="color"
        className="swatch"
        aria-label={`Pick ${label}`}
        value={hexOf(textOf(value))}
        onChange={(event) => onChange(event.target.value)}
      />
      <input id={id} type="text" {...typing} />
    </div>
  );
}

function FileInput({ id, label, value, onChange }: InputProps) {
  const typing = useTyping(textOf(value), (typed) => (/\.\w{2,}$/.test(typed) ? typed : undefined), onChange);
  const upload = (file: File) =>
    request<{ path: string }>(routes.upload(currentSession().id, file.name), file).then(
      ({ path }) => onChange(path),
      toastError,
    );
  return (
    <div className="row">
      <input id={id} type="text" placeholder="A path in the project" {...typing} />
      <FileButton text="Choose" label={`Choose a file for ${label}`} onFile={upload} />
    </div>
  );
}

function TextInput({ id, value, onChange }: InputProps) {
  return (
    <textarea
      id={id}
      className="input"
      rows={1}
      dir="auto"
      value={textOf(value)}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

function SwitchInput({ id, value, onChange }: InputProps) {
  return <Switch id={id} isOn={value === true} onChange={onChange} />;
}

function ChoiceInput({ id, schema: { enum: choices = [] }, value, onChange }: InputProps) {
  const at = choices.indexOf(value);
  return (
    <Select id={id} value={at} onChange={(event) => onChange(choices[Number(event.target.value)])}>
      {at < 0 && (
        <option value={-1} disabled>
          Not set
        </option>
      )}
      {choices.map((choice, index) => (
        <option key={JSON.stringify(choice)} value={index}>
          {String(choice)}
        </option>
      ))}
    </Select>
  );
}

function readJson(typed: string): unknown {
  try {
    return JSON.parse(typed);
  } catch {
    return undefined;
  }
}

function JsonInput({ id, value, onChange }: InputProps) {
  const typing = useTyping(JSON.stringify(value, null, 2) ?? '', readJson, onChange);
  return <textarea id={id} placeholder="JSON" {...typing} className="input json" />;
}

export const INPUTS = {
  number: NumberInput,
  color: ColorInput,
  file: FileInput,
  text: TextInput,
  switch: SwitchInput,
  choice: ChoiceInput,
  json: JsonInput,
};
