import { packageVersion } from '../../capture/package-version.ts';
import { stageVersion } from '../../capture/stage-files.ts';
import { findBrowser } from '../../capture/tools/find-browser.ts';
import { inspectTools } from '../../capture/tools/inspect-tools.ts';
import { ScenewrightError } from '../../formats/errors.ts';

/** The same on every machine that has this build of Scenewright. */
export function thisRelease(): string {
  return `${packageVersion()} (build ${stageVersion().slice(0, 8)})`;
}

/** What this machine records with. Parts join into one video only if their machines' descriptions are equal. */
export interface Equipment {
  description: string;
  /** Whether the browser or Scenewright has been replaced on disk since. */
  hasChanged(): Promise<boolean>;
}

/** Starts the browser and ffmpeg once, and throws if either doesn't work. */
export async function inspectEquipment(): Promise<Equipment> {
  const identify = async () => `${(await findBrowser()).identity} ${stageVersion()}`;
  const identity = await identify();
  const tools = await inspectTools();
  const broken = tools.find(({ ok }) => !ok);
  if (broken) throw new ScenewrightError(`no-${broken.name}`, [broken.detail, broken.fix].filter(Boolean).join(' '));
  const browser = tools.find(({ name }) => name === 'browser')?.detail.split(' ')[0];
  const fonts = stageVersion().endsWith('+ja') ? '' : ', without the Japanese font';
  return {
    description: `${browser} on ${process.platform} ${process.arch}${fonts}`,
    hasChanged: async () => (await identify().catch(() => undefined)) !== identity,
  };
}
