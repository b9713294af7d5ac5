import { ScenewrightError } from '../formats/errors.ts';
import { errorCode } from '../pipeline/files/paths.ts';

/** Loads a module that imports optional packages, and says how to get them if they were left out. */
export async function loadOptional<Module>(load: () => Promise<Module>, use: string, packages: string[]) {
  try {
    return await load();
  } catch (error) {
    if (!errorCode(error)?.endsWith('MODULE_NOT_FOUND')) throw error;
    const message = `${use} needs ${packages.join(' and ')}, which Scenewright doesn't install by itself. Run: npm install ${packages.join(' ')}`;
    throw new ScenewrightError('missing-package', message);
  }
}
