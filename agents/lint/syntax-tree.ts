import type { ESTree } from 'vite';

export type Node = ESTree.Node;
export type FunctionNode = ESTree.Function | ESTree.ArrowFunctionExpression;

/** A node, and those round it from the nearest outwards. */
export interface Place {
  node: Node;
  above: Node[];
}

export function* placesIn(tree: unknown, above: Node[] = []): Generator<Place> {
  if (typeof tree !== 'object' || tree === null) return;
  const node = 'type' in tree && 'start' in tree ? (tree as Node) : undefined;
  if (node) yield { node, above };
  const inside = node ? [node, ...above] : above;
  for (const child of Object.values(tree)) yield* placesIn(child, inside);
}

export function holds(tree: unknown, test: (node: Node) => boolean): boolean {
  for (const { node } of placesIn(tree)) if (test(node)) return true;
  return false;
}

export function isFunction(node: Node): node is FunctionNode {
  return ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'].includes(node.type);
}

/** `name`, `a.b` or a string's text, and '' for anything else. */
export function nameOf(node: Node | null | undefined): string {
  if (node?.type === 'Identifier' || node?.type === 'JSXIdentifier') return node.name;
  if (node?.type === 'Literal' && typeof node.value === 'string') return node.value;
  if (node?.type !== 'MemberExpression' && node?.type !== 'JSXMemberExpression') return '';
  return `${nameOf(node.object)}.${nameOf(node.property)}`;
}

/** What a call calls, without the `React.` or `window.` that may be left out. */
export function calleeOf(node: Node | undefined): string {
  if (node?.type !== 'CallExpression' && node?.type !== 'NewExpression') return '';
  return nameOf(node.callee).replace(/^(React|window|globalThis|self)\./, '');
}

/** Whether an identifier stands for a variable, rather than for a field or a key. */
export function isVariable({ node, above: [parent] }: Place): boolean {
  if (node.type !== 'Identifier') return false;
  if (parent?.type === 'MemberExpression') return parent.object === node || parent.computed;
  if (parent?.type === 'Property') return parent.value === node || parent.computed;
  return !parent?.type.startsWith('TS') || ('expression' in parent && parent.expression === node);
}

/** The component that a function is, if it has a capital and makes JSX. */
export function componentAt({ node, above }: Place): { name: string; isMemo: boolean } | undefined {
  if (!isFunction(node)) return undefined;
  const outer = above.findIndex((each) => !/^(memo|forwardRef)$/.test(calleeOf(each)));
  const holder = above[outer];
  const name = (holder?.type === 'VariableDeclarator' && nameOf(holder.id)) || nameOf(node.id);
  if (!/^[A-Z]/.test(name) || !holds(node.body, ({ type }) => type.startsWith('JSX'))) return undefined;
  return { name, isMemo: above.slice(0, outer).some((each) => calleeOf(each) === 'memo') };
}

/** Whether a place runs each time that a component renders: in its body, or in a list that its body makes. */
export function runsInRender({ above }: Place): boolean {
  for (const [index, node] of above.entries()) {
    if (!isFunction(node)) continue;
    if (componentAt({ node, above: above.slice(index + 1) })) return true;
    if (!/\.(map|flatMap|forEach|from)$/.test(calleeOf(above[index + 1]))) return false;
  }
  return false;
}

export function attributeOf({ attributes }: ESTree.JSXOpeningElement, name: string): ESTree.JSXAttribute | undefined {
  return attributes.find(
    (each): each is ESTree.JSXAttribute => each.type === 'JSXAttribute' && nameOf(each.name) === name,
  );
}

/** All the literal text in an expression. */
export function textIn(tree: unknown): string {
  return Array.from(placesIn(tree), ({ node }) => {
    if (node.type === 'TemplateElement') return node.value.raw;
    return node.type === 'Literal' ? nameOf(node) : '';
  }).join(' ');
}
