import { Children, Fragment, isValidElement, type ReactElement, type ReactNode } from 'react';

/** The children of a series with fragments opened, each with a key that lasts. Throws on one of another type. */
export function seriesParts(
  children: ReactNode,
  types: unknown[],
  rule: string,
  prefix = '',
): { key: string; element: ReactElement }[] {
  return Children.toArray(children).flatMap((child) => {
    if (typeof child === 'string' && !child.trim()) return [];
    if (!isValidElement<{ children?: ReactNode }>(child)) throw new Error(rule);
    const key = `${prefix}${child.key}`;
    if (child.type === Fragment) return seriesParts(child.props.children, types, rule, key);
    if (!types.includes(child.type)) throw new Error(rule);
    return [{ key, element: child }];
  });
}
