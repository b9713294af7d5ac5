import {
  ChartColumn,
  ChevronRight,
  Code,
  EyeOff,
  Film,
  Grid2x2,
  Group,
  Hash,
  Image,
  type LucideIcon,
  Network,
  Shapes,
  Sigma,
  Smile,
  Spline,
  Square,
  Table,
  Type,
} from 'lucide-react';
import { type KeyboardEvent, useEffect, useRef, useState } from 'react';
import type { TreeNode } from '../../../../formats/studio-protocol.ts';
import { useEditor } from '../state/editor.ts';
import { hover, select } from '../state/selection.ts';

const ICONS = new Map<string, LucideIcon>(
  Object.entries({
    text: Type,
    shape: Square,
    icon: Smile,
    asset: Shapes,
    svg: Shapes,
    image: Image,
    img: Image,
    video: Film,
    path: Spline,
    connector: Spline,
    pattern: Grid2x2,
    group: Group,
    code: Code,
    math: Sigma,
    chart: ChartColumn,
    table: Table,
    diagram: Network,
    counter: Hash,
  }),
);

/** A larger group, such as a sky of stars, starts folded. */
const MOST_OPEN_CHILDREN = 6;

export function KindIcon({ node: { kind, text } }: { node: TreeNode }) {
  const Icon = ICONS.get(kind) ?? (text ? Type : Square);
  return <Icon className="kind" />;
}

interface ElementTreeProps {
  scene: number;
  nodes: TreeNode[];
  selectedKey?: string;
}

export function ElementTree({ scene, nodes, selectedKey }: ElementTreeProps) {
  const hoveredKey = useEditor(({ hovered }) => (hovered?.scene === scene ? hovered.key : undefined));
  const [opened, setOpened] = useState<Record<string, boolean>>({});
  const list = useRef<HTMLDivElement>(null);

  const ancestors = new Map<string | undefined, string[]>();
  for (const { key, parent } of nodes)
    ancestors.set(key, parent === undefined ? [] : [...(ancestors.get(parent) ?? []), parent]);
  const parents = new Map<string | undefined, number>();
  for (const { parent } of nodes) parents.set(parent, (parents.get(parent) ?? 0) + 1);
  const startsOpen = (key: string) => (parents.get(key) ?? 0) <= MOST_OPEN_CHILDREN || parents.get(undefined) === 1;
  // What is picked on the picture has to show in the tree, whatever was folded.
  const isOpen = (key: string) =>
    (opened[key] ?? startsOpen(key)) || ancestors.get(selectedKey)?.includes(key) === true;
  const rows = nodes.filter(({ key }) => ancestors.get(key)?.every(isOpen));
  const at = rows.findIndex(({ key }) => key === selectedKey);
  const fold = (key: string) => setOpened({ ...opened, [key]: !isOpen(key) });

  useEffect(() => {
    const element = list.current;
    if (!element) return;
    // The inspector grows with a selection, and takes its room from the tree.
    const sizes = new ResizeObserver(() => element.children[at]?.scrollIntoView({ block: 'nearest' }));
    sizes.observe(element);
    return () => sizes.disconnect();
  }, [at]);

  const onKeyDown = (event: KeyboardEvent) => {
    const row = rows[at];
    const go = (key?: string) => key !== undefined && select({ scene, key });
    const canFold = row && parents.has(row.key);
    const action = {
      ArrowDown: () => go(rows[at + 1]?.key),
      ArrowUp: () => go(rows[Math.max(0, at - 1)]?.key),
      Home: () => go(rows[0]?.key),
      End: () => go(rows.at(-1)?.key),
      ArrowLeft: () => (canFold && isOpen(row.key) ? fold(row.key) : go(row?.parent)),
      ArrowRight: () => canFold && (isOpen(row.key) ? go(rows[at + 1]?.key) : fold(row.key)),
      Enter: () => document.querySelector<HTMLElement>('.inspector :is(input, textarea):enabled')?.focus(),
    }[event.key];
    if (!action || event.altKey) return;
    event.preventDefault();
    action();
  };

  return (
    <div
      ref={list}
      className="tree"
      role="tree"
      aria-label="Elements"
      tabIndex={0}
      aria-activedescendant={at < 0 ? undefined : `element-${at}`}
      onKeyDown={onKeyDown}
      onPointerLeave={() => hover(null)}
    >
      {rows.map((node, index) => {
        const { key, label, text, isVisible } = node;
        const depth = ancestors.get(key)?.length ?? 0;
        return (
          // biome-ignore lint/a11y/useFocusableInteractive: the tree keeps the focus, and names its active row.
          <div
            key={key}
            id={`element-${index}`}
            role="treeitem"
            className={`row${key === hoveredKey ? ' hovered' : ''}${isVisible ? '' : ' muted'}`}
            aria-level={depth + 1}
            aria-selected={index === at}
            aria-expanded={parents.has(key) ? isOpen(key) : undefined}
            style={{ paddingInlineStart: Math.min(depth, 10) * 14 }}
            onPointerDown={() => select({ scene, key })}
            onPointerEnter={() => hover({ scene, key })}
          >
            <span className="fold" onPointerDown={() => parents.has(key) && fold(key)}>
              {parents.has(key) && <ChevronRight />}
            </span>
            <KindIcon node={node} />
            <span className="clip" dir="auto">
              {label} {text && !text.startsWith(label.replace(/…$/, '')) && <span className="muted">{text}</span>}
            </span>
            {!isVisible && (
              <EyeOff className="push kind" role="img" aria-hidden={false} aria-label="not on screen now" />
            )}
          </div>
        );
      })}
    </div>
  );
}
