import { Plus, RotateCcw, X } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { IconButton } from '../kit/icon-button.tsx';
import { inWords } from '../kit/wording.ts';
import { INPUTS } from './prop-inputs.tsx';
import { blankOf, controlKind, type PropSchema, simplified } from './prop-schema.ts';

interface ValueProps {
  schema: PropSchema;
  value: unknown;
  /** The scene's default. */
  initial: unknown;
  onChange(value: unknown): void;
}

interface PropControlProps extends ValueProps {
  name: string;
  onReset?(): void;
  onRemove?(): void;
}

export function PropControl({ name, onReset, onRemove, ...given }: PropControlProps) {
  const id = useId();
  const schema = simplified(given.schema);
  const field = { ...given, schema };
  const label = schema.title ?? inWords(name);
  const kind = controlKind(schema, given.initial);
  const heading = (title: ReactNode, control?: ReactNode) => (
    <div className="row prop-head">
      {title}
      {onReset && <IconButton icon={RotateCcw} label={`Reset ${label}`} onClick={onReset} />}
      {onRemove && <IconButton className="push" icon={X} label={`Remove ${label}`} onClick={onRemove} />}
      {control}
    </div>
  );
  const description = schema.description && <p className="hint">{schema.description}</p>;

  if (kind === 'object' || kind === 'list') {
    return (
      <fieldset className="prop" aria-labelledby={id}>
        {heading(<b id={id}>{label}</b>)}
        {description}
        <div className="nested stack">
          {kind === 'object' ? <Members {...field} /> : <Items {...field} label={label} />}
        </div>
      </fieldset>
    );
  }
  const Input = INPUTS[kind];
  const input = <Input id={id} label={label} {...field} />;
  return (
    <div className="prop">
      {heading(<label htmlFor={id}>{label}</label>, kind === 'switch' && input)}
      {kind !== 'switch' && input}
      {description}
    </div>
  );
}

function membersOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

function Members({ schema, value, initial, onChange }: ValueProps) {
  const members = membersOf(value ?? blankOf(schema));
  return Object.entries(schema.properties ?? {}).map(([name, field]) => (
    <PropControl
      key={name}
      name={name}
      schema={field}
      initial={membersOf(initial)[name] ?? field.default}
      value={members[name] ?? field.default}
      onChange={(next) => onChange({ ...members, [name]: next })}
    />
  ));
}

function Items({ schema, value, initial, onChange, label }: ValueProps & { label: string }) {
  const { prefixItems = [], items: each, minItems = 0, maxItems = Infinity } = schema;
  const items = (Array.isArray(value) ? value : blankOf(schema)) as unknown[];
  const samples = membersOf(initial);
  const rows = items.map((item, index) => ({ item, index }));
  const canRemove = (index: number) => items.length > minItems && index >= prefixItems.length;
  return (
    <>
      {rows.map(({ item, index }) => (
        <PropControl
          key={index}
          name={`${label} ${index + 1}`}
          schema={prefixItems[index] ?? each ?? {}}
          initial={samples[index] ?? samples[0]}
          value={item}
          onChange={(next) => onChange(items.with(index, next))}
          onRemove={canRemove(index) ? () => onChange(items.toSpliced(index, 1)) : undefined}
        />
      ))}
      {each && items.length < maxItems && (
        // A copy of the last item is sure to be valid, as a blank one is not.
        <button
          type="button"
          className="button quiet add"
          aria-label={`Add to ${label}`}
          onClick={() => onChange([...items, items.length > prefixItems.length ? items.at(-1) : blankOf(each)])}
        >
          <Plus /> Add
        </button>
      )}
    </>
  );
}
