import type { ReactNode } from 'react';
import { useLoaded } from '../../figures/use-loaded.ts';
import { type CanvasProps, useCanvasSize } from '../canvas-size.ts';

type Point = readonly [x: number, y: number, z: number];

export interface ThreeCanvasProps extends CanvasProps {
  /** It may change from frame to frame. By default it looks at the origin from `[0, 0, 5]`, with a `fov` of 75°. */
  camera?: { position?: Point; lookAt?: Point; fov?: number; zoom?: number; near?: number; far?: number };
  orthographic?: boolean;
  shadows?: boolean;
  /** Without tone mapping, which is the default here, so that the style's colours stay as they are. */
  flat?: boolean;
  antialias?: boolean;
  children?: ReactNode;
}

const loadStage = () => import('./three-stage.tsx');

/**
 * A three.js picture whose children are React Three Fiber elements, on the kit's time.
 *
 * @example
 * <ThreeCanvas camera={{ position: [0, 2, 6], fov: 40 }}>
 *   <directionalLight position={[3, 5, 4]} intensity={3} />
 *   <mesh rotation-y={useKitTime() / 1000}><boxGeometry /><meshStandardMaterial color="tomato" /></mesh>
 * </ThreeCanvas>
 */
export function ThreeCanvas(props: ThreeCanvasProps): ReactNode {
  const size = useCanvasSize('ThreeCanvas', props);
  const stage = useLoaded('three.js', '', loadStage);
  if (stage) return <stage.ThreeStage {...props} size={size} />;
  return <div className={props.className} style={{ width: size.width, height: size.height, ...props.style }} />;
}
