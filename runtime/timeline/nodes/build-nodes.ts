import { Fragment, isValidElement, type ReactNode } from 'react';
import type { SceneNode } from './node.ts';

/** Nodes, and any React content, which may be a function of signals. */
export type NodeChildren = ReactNode | (() => ReactNode) | SceneNode | readonly NodeChildren[];

export type Content = ReactNode | (() => ReactNode);

/** The tag that stands for a kind of node in a script. */
export type NodeTag<Made, Props> = ((props: Props & { ref?: (node: Made) => void }) => ReactNode) & {
  readonly node: new (props: Props) => Made;
};

type Maker = new (props: object) => SceneNode;

export function nodeTag<Made extends SceneNode, Props>(
  name: string,
  node: new (props: Props) => Made,
): NodeTag<Made, Props> {
  const tag = (): ReactNode => {
    throw new Error(
      `<${name}> is a node, and only a script can add it: view.add(<${name} />). It can't be inside an HTML element, a function child, or a component that uses hooks.`,
    );
  };
  return Object.assign(tag, { node });
}

const isNode = (value: unknown): value is SceneNode =>
  typeof value === 'object' && value !== null && 'localToParent' in value;

function makerOf(type: unknown): Maker | undefined {
  return typeof type === 'function' && 'node' in type ? (type.node as Maker) : undefined;
}

/** Opens lists, fragments, and the components that return nodes. */
function flatten(children: NodeChildren): (Content | SceneNode)[] {
  if (Array.isArray(children)) return children.flatMap(flatten);
  if (children === null || children === undefined || typeof children === 'boolean') return [];
  if (!isValidElement<{ children?: NodeChildren }>(children)) return [children as Content | SceneNode];
  const { type, props } = children;
  if (type === Fragment) return flatten(props.children);
  if (typeof type !== 'function' || makerOf(type)) return [children];
  try {
    const inner = flatten((type as (props: object) => NodeChildren)(props));
    return inner.some((item) => isValidElement(item) && makerOf(item.type)) ? inner : [children];
  } catch {
    // A hook throws outside a render. Such a component is React's to render, as is one with a fault to report.
    return [children];
  }
}

/** Makes the nodes that some JSX describes, and sets its refs. The rest is content for React. */
export function buildNodes(children: NodeChildren): { nodes: SceneNode[]; content: Content[] } {
  const [nodes, content]: [SceneNode[], Content[]] = [[], []];
  for (const item of flatten(children)) {
    const Made = isValidElement(item) ? makerOf(item.type) : undefined;
    if (isNode(item)) nodes.push(item);
    else if (Made && isValidElement<{ ref?: (node: SceneNode) => void; children?: NodeChildren }>(item)) {
      const { ref, children: inner } = item.props;
      if (ref && typeof ref !== 'function')
        throw new Error("A node's ref comes from createRef of scenewright/runtime, not React's.");
      const node = new Made(item.props);
      ref?.(node);
      nodes.push(node.add(inner));
    } else content.push(item);
  }
  return { nodes, content };
}

/**
 * A test for one kind of node, for queries.
 *
 * @example
 * const labels = view.findAll(is(Txt));
 */
export function is<Made>(tag: { node: new (props: never) => Made }): (node: unknown) => node is Made {
  return (node): node is Made => node instanceof tag.node;
}
