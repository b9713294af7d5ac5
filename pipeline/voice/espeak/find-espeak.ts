import { spawnSync } from 'node:child_process';
import { placesOnPath, thisHost } from '../../../capture/tools/host.ts';
import { existingPrograms, programFromSetting } from '../../../capture/tools/programs.ts';

export interface Espeak {
  path: string;
  /** What its `-v` is given. */
  voice: string;
  /** Whether it has that voice. */
  speaks: boolean;
}

export function espeakInstallCommand(platform = process.platform): string {
  if (platform === 'darwin') return 'brew install espeak-ng';
  return platform === 'win32' ? 'winget install eSpeak-NG.eSpeak-NG' : 'sudo apt install espeak-ng';
}

/** The installed espeak-ng, set to a language tag or to one of its own voice names, such as `fr+f3`. */
export function findEspeak(language: string): Espeak | undefined {
  const host = thisHost();
  const installed = host.env.ProgramFiles ? [`${host.env.ProgramFiles}\\eSpeak NG\\espeak-ng.exe`] : [];
  const path =
    programFromSetting(host, 'SCENEWRIGHT_ESPEAK') ??
    existingPrograms([...placesOnPath(host, ['espeak-ng']), ...installed])[0];
  if (!path) return undefined;
  const wanted = language.trim().toLowerCase().replaceAll('_', '-');
  // A voice may also be a path to espeak-ng, which a script's front matter must not be able to give.
  if (!/^[a-z]{2,4}(-[a-z\d]+)*(\+[a-z\d]+)?$/.test(wanted)) return { path, voice: wanted, speaks: false };
  const voice = [...new Set([wanted, wanted.replace(/-[^+]*/, '')])].find(
    (name) => spawnSync(path, ['-q', '-v', name, ''], { stdio: 'ignore', windowsHide: true }).status === 0,
  );
  return { path, voice: voice ?? wanted, speaks: voice !== undefined };
}
