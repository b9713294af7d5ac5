import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const aboveCapture = dirname(dirname(fileURLToPath(import.meta.url)));

/** The folder that holds Scenewright's package.json, whether this file runs from the source or from `dist/`. */
export const packageRoot: string = existsSync(join(aboveCapture, 'package.json'))
  ? aboveCapture
  : dirname(aboveCapture);
