import { execFile } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import { ffmpegCandidates } from './ffmpeg-candidates.ts';
import { type Host, thisHost } from './host.ts';
import { installAdvice, thisSystem } from './install-advice.ts';
import { npmFfmpeg } from './npm-ffmpeg.ts';
import { existingPrograms, identify, programFromSetting, type ToolSource } from './programs.ts';
import { toolCache } from './tool-cache.ts';

/** An ffmpeg that can encode H.264 and AAC. */
export interface Ffmpeg {
  path: string;
  source: ToolSource;
  /** One sentence for each ffmpeg that came earlier in the search and would not do. */
  passedOver: string[];
}

/** Finds ffmpeg: SCENEWRIGHT_FFMPEG, then the usual places, then the npm fallback. */
export async function findFfmpeg(host: Host = thisHost()): Promise<Ffmpeg> {
  const setting = programFromSetting(host, 'SCENEWRIGHT_FFMPEG');
  if (setting) {
    const fault = await faultOf(setting, host);
    if (!fault) return { path: setting, source: 'setting', passedOver: [] };
    throw new InputError(
      'bad-setting',
      `SCENEWRIGHT_FFMPEG is set to "${setting}", which ${fault}. Set it to a full build of ffmpeg, or unset it.`,
    );
  }

  const passedOver: string[] = [];
  for (const [path, source] of candidates(host)) {
    const fault = await faultOf(path, host);
    if (!fault) return { path, source, passedOver };
    passedOver.push(`${path} ${fault}.`);
  }
  throw new ScenewrightError(
    'no-ffmpeg',
    `${['No usable ffmpeg was found.', ...passedOver, installAdvice('ffmpeg', thisSystem(host))].join(' ')}\n` +
      'If you have one in an unusual place, set SCENEWRIGHT_FFMPEG to its path.',
  );
}

function* candidates(host: Host): Generator<[string, ToolSource]> {
  for (const path of existingPrograms(ffmpegCandidates(host))) yield [path, 'system'];
  const bundled = npmFfmpeg(host);
  if (bundled) yield [bundled, 'npm'];
}

/** Why this program will not do, if so. Asking takes a tenth of a second, so a good answer is kept for each binary. */
async function faultOf(path: string, host: Host): Promise<string | undefined> {
  const mark = () => join(toolCache(host), `ffmpeg-${identify(path)}.ok`);
  if (attempt(() => existsSync(mark()))) return undefined;

  const { failure, encoders } = await new Promise<{ failure?: string; encoders: string }>((resolve) => {
    execFile(path, ['-hide_banner', '-encoders'], { timeout: 60_000 }, (error, stdout, stderr) => {
      resolve({ failure: error ? (stderr.trim() || error.message).split('\n')[0] : undefined, encoders: stdout });
    });
  });
  if (failure) return `does not run (${failure})`;
  if (!encoders.includes('Encoders:')) return 'is not ffmpeg';
  const lacking = ['libx264', 'aac'].filter((name) => !new RegExp(`^ \\S{6} ${name} `, 'm').test(encoders));
  if (lacking.length > 0) return `was built without ${lacking.join(' and ').replace('aac', 'AAC')}`;

  attempt(() => writeFileSync(mark(), ''));
  return undefined;
}

/** With no writable cache, ffmpeg is simply asked each time. */
function attempt<T>(useCache: () => T): T | undefined {
  try {
    return useCache();
  } catch {
    return undefined;
  }
}
