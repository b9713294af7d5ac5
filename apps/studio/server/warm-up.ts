import { setTimeout as sleep } from 'node:timers/promises';

/** The first picture loads meanwhile. */
const HEAD_START_MS = 2000;
/** Loading holds up requests, so they get a turn after each part. */
const GAP_MS = 100;

const FOR_SCENES = [() => import('../../../capture/bundle/build-bundle.ts')];
const FOR_DESIGNS = [
  () => import('../../../pipeline/edit/refresh-project.ts'),
  () => import('../../../pipeline/edit/project-editor.ts'),
  () => import('../../../design/validate-design.ts'),
  () => import('../../../design/compile/compile-design.ts'),
  () => import('prettier/standalone'),
  () => import('prettier/plugins/babel'),
  () => import('prettier/plugins/estree'),
];

/** Loads what the first save would otherwise wait for. A failure is left for that save to report. */
export async function warmUp(hasDesigns: boolean, signal: AbortSignal): Promise<void> {
  try {
    await sleep(HEAD_START_MS, undefined, { signal });
    for (const load of [...FOR_SCENES, ...(hasDesigns ? FOR_DESIGNS : [])]) {
      await load();
      await sleep(GAP_MS, undefined, { signal });
    }
  } catch {
    // The studio was stopped, or a module is missing.
  }
}
