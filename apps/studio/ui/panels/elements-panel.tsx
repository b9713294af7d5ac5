import { Shapes } from 'lucide-react';
import type { Session } from '../../api.ts';
import { Empty } from '../kit/empty.tsx';
import { useEditor } from '../state/editor.ts';
import { ElementTree } from './element-tree.tsx';
import { Inspector } from './inspector.tsx';

export function ElementsPanel({ session }: { session: Session }) {
  const tree = useEditor((state) => state.tree);
  const selected = useEditor((state) => state.selected);
  if (!tree?.nodes.length) {
    return (
      <Empty icon={Shapes} title="No elements">
        The scene shows nothing at this moment.
      </Empty>
    );
  }
  const { scene, nodes } = tree;
  const node = nodes.find(({ key }) => selected?.scene === scene && key === selected.key);
  const hasDesign = session.scenes[scene]?.design !== undefined;
  return (
    <>
      <ElementTree key={scene} scene={scene} nodes={nodes} selectedKey={node?.key} />
      <section className="inspector stack" aria-label="Selected element">
        {node ? (
          <Inspector key={`${scene} ${node.key}`} scene={scene} node={node} hasDesign={hasDesign} />
        ) : (
          <p className="hint">
            Select an element here or on the picture.
            {hasDesign && ' Drag it to move it, or double-click its text to change it.'}
          </p>
        )}
      </section>
    </>
  );
}
