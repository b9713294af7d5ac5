import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CaptureSession, type CaptureSettings } from '../../capture/capture-session.ts';
import { builtInStyles, DEFAULT_STYLE } from '../../design/styles/built-in-styles.ts';
import type { Composition } from '../../formats/composition.ts';
import type { ProgressEvent } from '../../formats/progress.ts';
import { leftovers } from './leftovers.ts';

/** A temporary folder with these files, far from any node_modules. It is removed after the test file. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'scenewright test ')));
  leftovers.push(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

/** A session that is closed after the test file. */
export function openSession(settings?: CaptureSettings): CaptureSession {
  const session = new CaptureSession(settings);
  leftovers.push(() => session.close());
  return session;
}

export function loneScene(
  root: string,
  file: string,
  durationMs: number,
  more: Partial<Composition> = {},
): Composition {
  const scenes = [{ file, startMs: 0, durationMs, words: [] }];
  return {
    root,
    width: 320,
    height: 180,
    fps: 24,
    style: builtInStyles.get(DEFAULT_STYLE),
    audio: [],
    scenes,
    ...more,
  };
}

/** A run that keeps the messages of its notices. */
export function listeningRun() {
  const notices: string[] = [];
  return {
    notices,
    onProgress: (event: ProgressEvent) => void (event.type === 'notice' && notices.push(event.message)),
  };
}
