import { Copy, SlidersHorizontal } from 'lucide-react';
import type { Session } from '../../api.ts';
import { Empty } from '../kit/empty.tsx';
import { useEditor } from '../state/editor.ts';
import { useSceneIndex } from '../state/playback.ts';
import { toast } from '../state/toasts.ts';
import { PropControl } from './prop-control.tsx';
import { type PropSchema, propsFlag } from './prop-schema.ts';
import { sendProps } from './send-props.ts';

export function PropsPanel({ session }: { session: Session }) {
  const index = useSceneIndex();
  const declared = useEditor((state) => state.sceneProps[index]);
  const props = useEditor((state) => state.draftProps) ?? session.props;
  const fields = Object.entries((declared?.schema as PropSchema | undefined)?.properties ?? {});
  const isChanged = Object.keys(props).length > 0;
  if (fields.length === 0 && !isChanged) {
    return (
      <Empty icon={SlidersHorizontal} title="This scene has no props">
        Export a zod <code>schema</code> or <code>defaultProps</code> from its file, and controls appear here.
      </Empty>
    );
  }

  const set = (name: string, value: unknown) => {
    const { [name]: _, ...others } = props;
    return sendProps(value === undefined ? others : { ...props, [name]: value });
  };
  const copy = () =>
    navigator.clipboard.writeText(propsFlag(props)).then(
      () => toast('good', 'Copied. Add it to render, still or check.'),
      () => toast('error', `The browser would not copy it. It is: ${propsFlag(props)}`),
    );

  return (
    <>
      <section className="stack props">
        {fields.map(([name, schema]) => {
          const initial = declared?.defaults[name] ?? schema.default;
          const isSet = Object.hasOwn(props, name);
          return (
            <PropControl
              key={name}
              name={name}
              schema={schema}
              initial={initial}
              value={isSet ? props[name] : initial}
              onChange={(value) => set(name, value)}
              onReset={isSet ? () => set(name, undefined) : undefined}
            />
          );
        })}
      </section>
      <section className="stack foot">
        <p className="hint">Props hold for this preview and its exports. They are not saved.</p>
        <div className="row">
          <button type="button" className="button" disabled={!isChanged} onClick={copy}>
            <Copy /> Copy as --props
          </button>
          <button type="button" className="button quiet push" disabled={!isChanged} onClick={() => sendProps({})}>
            Reset all
          </button>
        </div>
      </section>
    </>
  );
}
