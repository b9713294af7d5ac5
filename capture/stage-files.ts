import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ScenewrightError } from '../formats/errors.ts';
import { japaneseFontFile } from './japanese-font.ts';
import { packageRoot } from './package-root.ts';

/** The bundle of everything that runs in the browser but the scenes. */
export const stageFolder = join(packageRoot, 'dist', 'stage');

/** Changes whenever that bundle does, or the Japanese font comes or goes. */
export function stageVersion(): string {
  try {
    return readFileSync(join(stageFolder, 'version.txt'), 'utf8') + (japaneseFontFile() ? '+ja' : '');
  } catch {
    throw new ScenewrightError('not-built', `Scenewright is not built. Run "npm run build" in ${packageRoot}.`);
  }
}
