import { type ReactNode, useMemo } from 'react';
import { viewAt } from '../../design/motion/camera-view.ts';
import type { Shot } from '../../formats/design/motion.ts';
import { useTimeValue } from '../scene/hooks.ts';
import { CameraContext } from './actor-context.ts';
import { sceneWorld } from './pose.ts';
import { useTargets } from './use-targets.ts';

/**
 * Pans and zooms its children on cues. Whatever is outside it stays put.
 *
 * @example
 * <Camera shots={[{ at: 'nucleus', to: 'nucleus', zoom: 2 }, { at: 'whole cell' }]}>
 *   <Cell />
 * </Camera>
 */
export function Camera({ shots: given = [], children }: { shots?: readonly Shot[]; children?: ReactNode }): ReactNode {
  const shots = useMemo(() => given, [JSON.stringify(given)]);
  useTargets(
    'camera',
    shots.flatMap(({ at, to }) => (typeof to === 'string' ? [{ at, target: to }] : [])),
  );
  const transform = useTimeValue((timeMs) => {
    const { x, y, zoom } = viewAt(sceneWorld(), shots, timeMs);
    return x || y || zoom !== 1
      ? `translate(${x.toFixed(2)}px, ${y.toFixed(2)}px) scale(${zoom.toFixed(5)})`
      : undefined;
  });
  return (
    <div
      data-camera={transform && 'moved'}
      style={{ position: 'absolute', inset: 0, transformOrigin: '0 0', transform }}
    >
      <CameraContext value={shots}>{children}</CameraContext>
    </div>
  );
}
