import { advance, createRoot, extend, type ReconcilerRoot, type RootState, type RootStore } from '@react-three/fiber';
import { FiberProvider, useContextBridge } from 'its-fine';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import * as THREE from 'three';
import { seededRandom } from '../../clock/seeded-random.ts';
import { cancelRender } from '../../scene/delay-render.ts';
import { expectNumber } from '../../time/expect-number.ts';
import { useKitTime } from '../../time/use-kit-time.ts';
import type { CanvasSize } from '../canvas-size.ts';
import { ScaledCanvas } from '../scaled-canvas.tsx';
import { usePainter } from '../use-painter.ts';
import { expectLive, explainShaderLog, openWebGl } from '../webgl.ts';
import type { ThreeCanvasProps } from './three-canvas.tsx';
import { watchLoaders } from './watch-loaders.ts';

extend(THREE as unknown as Parameters<typeof extend>[0]);
watchLoaders();

type StageProps = ThreeCanvasProps & { size: CanvasSize };

const drawingRandom = seededRandom(1);

function createRenderer(canvas: HTMLCanvasElement, antialias: boolean): THREE.WebGLRenderer {
  const context = openWebGl(canvas, { antialias, alpha: true, preserveDrawingBuffer: true });
  const renderer = new THREE.WebGLRenderer({ canvas, context, alpha: true });
  const { setSize } = renderer;
  // The canvas is scaled by the box around it, and must keep the size of its bitmap.
  renderer.setSize = (width, height) => setSize.call(renderer, width, height, false);
  renderer.debug.onShaderError = (gl, program, ...shaders) => {
    const broken = shaders.find((shader) => !gl.getShaderParameter(shader, gl.COMPILE_STATUS));
    const log = broken ? gl.getShaderInfoLog(broken) : gl.getProgramInfoLog(program);
    const problem = explainShaderLog(log ?? '', (broken && gl.getShaderSource(broken)) ?? '');
    throw new Error(`A material's shader does not compile. ${problem} Lines count from the start that three.js adds.`);
  };
  return renderer;
}

function aim(
  camera: RootState['camera'],
  { position, lookAt = [0, 0, 0], ...lens }: NonNullable<StageProps['camera']>,
) {
  const settings = Object.entries(lens).filter(([, value]) => value !== undefined);
  for (const [name, value] of settings) expectNumber(`The camera's ${name}`, value);
  for (const axis of [0, 1, 2]) {
    expectNumber("Each of the three parts of the camera's position", position ? position[axis] : 0);
    expectNumber("Each of the three parts of the camera's lookAt", lookAt[axis]);
  }
  if (position) camera.position.set(...position);
  camera.lookAt(...lookAt);
  Object.assign(camera, Object.fromEntries(settings)).updateProjectionMatrix();
}

/** Runs `useFrame` on every frame, since it may keep state, but draws only a frame that is shown. */
function play(state: RootState, timeMs: number, isShown: boolean): void {
  const { gl, scene, camera, internal } = state;
  // A priority tells React Three Fiber that someone else draws.
  internal.priority++;
  advance(timeMs / 1000, true, state);
  if (--internal.priority > 0) return;
  // Drawing makes objects with random ids, which would shift the scene's own random numbers after a seek.
  const { random } = Math;
  Math.random = drawingRandom;
  try {
    if (isShown) gl.render(scene, camera);
    else for (const object of [scene, camera]) object.updateMatrixWorld();
  } finally {
    Math.random = random;
  }
  expectLive(gl.getContext());
}

function Picture(props: StageProps): ReactNode {
  const { size, camera, orthographic, shadows, flat = true, antialias = true, className, style, children } = props;
  const { width, height, pixelRatio } = size;
  const timeMs = useKitTime();
  const Bridge = useContextBridge();
  const mounted = useRef<{ root: ReconcilerRoot<HTMLCanvasElement>; store?: RootStore; aimed?: string }>(null);
  const canvas = usePainter((_, isShown) => {
    const state = mounted.current?.store?.getState();
    if (state) play(state, timeMs, isShown);
  });
  useLayoutEffect(() => {
    const root = createRoot(canvas.current as HTMLCanvasElement);
    mounted.current = { root };
    return () => root.unmount();
  }, [canvas]);
  useLayoutEffect(() => {
    mounted.current?.root
      .configure({
        gl: () => createRenderer(canvas.current as HTMLCanvasElement, antialias),
        size: { width, height, left: 0, top: 0 },
        dpr: pixelRatio,
        frameloop: 'never',
        shadows: shadows && 'percentage',
        orthographic,
        flat,
      })
      .catch(cancelRender);
  }, [canvas, width, height, pixelRatio, antialias, shadows, orthographic, flat]);
  useLayoutEffect(() => {
    const now = mounted.current;
    if (!now) return;
    now.store = now.root.render(<Bridge>{children}</Bridge>);
    // Only a change is applied, so that a child can steer the camera from where the prop put it.
    const aimed = JSON.stringify(camera);
    if (camera && aimed !== now.aimed) aim(now.store.getState().camera, camera);
    now.aimed = aimed;
  });
  return <ScaledCanvas ref={canvas} {...{ size, className, style }} />;
}

export function ThreeStage(props: StageProps): ReactNode {
  return (
    <FiberProvider>
      <Picture {...props} />
    </FiberProvider>
  );
}
