import type { Design, DesignElement, ElementOf } from '../../formats/design/design.ts';

export type BoxedElement = Exclude<DesignElement, { type: 'connector' | 'path' | 'pointer' }>;

export interface ElementNode<Element extends DesignElement = DesignElement> {
  element: Element;
  /** In the order of the group's `children`. */
  children: ElementNode[];
}

/** The elements that are in no group, with the others nested under them. The references must have been checked. */
export function elementTree({ elements }: Design): ElementNode[] {
  const childIds = (element: DesignElement) => (element.type === 'group' ? element.children : []);
  const grouped = new Set(elements.flatMap(childIds));
  const nodeOf = (element: DesignElement): ElementNode => ({
    element,
    children: childIds(element).flatMap((id) => elements.filter((other) => other.id === id).map(nodeOf)),
  });
  return elements.filter(({ id }) => !grouped.has(id)).map(nodeOf);
}

export function isBoxed(node: ElementNode): node is ElementNode<BoxedElement> {
  return !['connector', 'path', 'pointer'].includes(node.element.type);
}

/** An element with no place of its own, whose first journey is along a path, waits at that path's start. */
export function startsOnPath({ x, y, actions = [] }: BoxedElement): boolean {
  const first = actions.find((action) => action.do === 'move' || action.do === 'follow');
  return x === undefined && y === undefined && first?.do === 'follow';
}

export function isGroup(node: ElementNode): node is ElementNode<ElementOf<'group'>> {
  return node.element.type === 'group';
}
