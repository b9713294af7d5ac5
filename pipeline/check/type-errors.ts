import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { packageRoot } from '../../capture/package-root.ts';
import type { Run } from '../../formats/progress.ts';
import { withScratch } from '../files/with-scratch.ts';

export interface TypeFault {
  line: number;
  message: string;
}

const DIAGNOSTIC = /^Scene(\d+)\.tsx\((\d+),\d+\): error TS\d+: (.*(?:\r?\n {2}.*)*)/gm;
const LONGEST_LINE = 260;

const folderOf = (name: string) => dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

const sceneTypes = (path: string) => join(packageRoot, 'dist/scene-types', path);
/** These declare elements such as `<mesh>`. They are large, so they are read only for a scene that needs them. */
const FIBER_TYPES = sceneTypes('three-fiber/index.d.ts');

function tsconfig(files: string[]): string {
  const [react, motion] = [folderOf('@types/react'), folderOf('framer-motion')];
  const paths = {
    react: [join(react, 'index.d.ts')],
    'react/jsx-runtime': [join(react, 'jsx-runtime.d.ts')],
    'framer-motion': [motion],
    'motion/react': [motion],
    zod: [folderOf('zod')],
    'react-dom': [join(folderOf('@types/react-dom'), 'index.d.ts')],
    'scenewright/runtime': [join(packageRoot, 'dist/runtime/index.d.ts')],
    three: [sceneTypes('three/src/Three.d.ts')],
    'three/addons/loaders/GLTFLoader.js': [sceneTypes('three/examples/jsm/loaders/GLTFLoader.d.ts')],
    '@react-three/fiber': [FIBER_TYPES],
  };
  // A missing annotation breaks no picture, and is not worth a round of repair.
  const strictness = { strict: true, noImplicitAny: false, skipLibCheck: true, allowUmdGlobalAccess: false };
  const output = { noEmit: true, jsx: 'react-jsx', target: 'es2023', module: 'preserve', moduleDetection: 'force' };
  return JSON.stringify({ compilerOptions: { ...strictness, ...output, types: [], paths }, files });
}

/** The first line says what is wrong, and the last why. Paths of this machine would make a request differ on another. */
function shorten(diagnostic: string): string {
  const lines = diagnostic.replace(/import\("[^"]*"[^)]*\)\./g, '').split(/\r?\n\s*/);
  return [...new Set([lines[0] ?? '', lines.at(-1) ?? ''])]
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line))
    .join(' ');
}

/** The type errors of each source, from one run of tsc. It reads what they import, so lint their imports first. */
export async function typeErrors(sources: string[], run: Run): Promise<TypeFault[][]> {
  if (sources.length === 0) return [];
  return withScratch(async (folder) => {
    await Promise.all(sources.map((source, index) => writeFile(join(folder, `Scene${index}.tsx`), source)));
    const files = sources.map((_, index) => `Scene${index}.tsx`);
    if (sources.some((source) => source.includes('ThreeCanvas'))) files.push(FIBER_TYPES);
    await writeFile(join(folder, 'tsconfig.json'), tsconfig(files));
    const command = [join(folderOf('typescript'), 'bin/tsc'), '--pretty', 'false'];
    const { failed, output } = await new Promise<{ failed: boolean; output: string }>((resolve) => {
      execFile(process.execPath, command, { cwd: folder, signal: run.signal }, (error, stdout) =>
        resolve({ failed: Boolean(error), output: stdout }),
      );
    });
    run.signal?.throwIfAborted();
    const found = [...output.matchAll(DIAGNOSTIC)];
    if (failed && found.length === 0) {
      const message = "TypeScript could not be run, so scenes' types were not checked. Install Scenewright again.";
      run.onProgress?.({ type: 'notice', level: 'warning', message });
    }
    return sources.map((_, index) =>
      found
        .filter(([, file]) => Number(file) === index)
        .map(([, , line, text = '']) => ({ line: Number(line), message: shorten(text) })),
    );
  });
}
