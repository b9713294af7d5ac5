import type { ReactNode } from 'react';
import { useRole } from './actor-context.ts';
import { Surface } from './surface.tsx';

/**
 * A card that fills its actor's box, behind the actors that follow it.
 *
 * @example
 * <Actor id="fast" kind="group" x={500} y={500} width={600} height={500}>
 *   <Panel />
 *   <Rabbit />
 * </Actor>
 */
export function Panel(): ReactNode {
  const { width, height } = useRole('Panel');
  return <Surface width={width} height={height} />;
}
