import { cp } from 'node:fs/promises';
import { join } from 'node:path';

/** From node_modules to dist/scene-types. The packages themselves are bundled, and so are not installed with this one. */
const COPIES = {
  '@types/three/src': 'three/src',
  '@types/three/LICENSE': 'three/LICENSE',
  '@types/three/examples/jsm/loaders/GLTFLoader.d.ts': 'three/examples/jsm/loaders/GLTFLoader.d.ts',
  '@react-three/fiber/dist/declarations/src': 'three-fiber',
};

/** Keeps the declarations of three.js and React Three Fiber, against which scenes' types are checked. */
export async function copySceneTypes(packageRoot: string): Promise<void> {
  for (const [from, to] of Object.entries(COPIES)) {
    await cp(join(packageRoot, 'node_modules', from), join(packageRoot, 'dist/scene-types', to), { recursive: true });
  }
}
