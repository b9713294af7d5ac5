import type { ComponentProps, ReactNode } from 'react';

/**
 * A layer that fills its parent, and lays its children out in a flex column. Classes and `style` override both.
 *
 * @example
 * <AbsoluteFill className="items-center justify-center bg-primary">Hello</AbsoluteFill>
 */
export function AbsoluteFill(props: ComponentProps<'div'>): ReactNode {
  return <div data-sw-fill="" {...props} />;
}
