import { execFile } from 'node:child_process';
import { ScenewrightError } from '../../../formats/errors.ts';
import type { Run } from '../../../formats/progress.ts';
import type { Sound } from '../voice.ts';
import { decodeWav } from '../wav.ts';
import type { Espeak } from './find-espeak.ts';

const WORDS_PER_MINUTE = 155;
const SAMPLE_RATE = 22_050;

/** Text as espeak-ng must get it to take none of it for markup, phoneme codes or commands. */
export const escapeSsml = (text: string): string =>
  text
    .replace(/[\p{Cc}\s[\]]+/gu, ' ')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');

export function runEspeak(ssml: string, { path, voice }: Espeak, { signal }: Run): Promise<Sound> {
  const args = ['-v', voice, '-s', `${WORDS_PER_MINUTE}`, '-b', '1', '-m', '--stdin', '--stdout'];
  return new Promise((resolve, reject) => {
    const options = { encoding: 'buffer', maxBuffer: 2 ** 29, signal, windowsHide: true } as const;
    const child = execFile(path, args, options, (error, stdout, stderr) => {
      if (signal?.aborted) reject(signal.reason);
      else if (error) {
        const cause = stderr.toString().trim() || error.message;
        reject(
          new ScenewrightError(
            'voice-failed',
            `espeak-ng (${path}) failed: ${cause}\nReinstall it, or choose another --voice.`,
          ),
        );
      } else resolve(stdout.length > 44 ? decodeWav(stdout) : { samples: new Float32Array(), sampleRate: SAMPLE_RATE });
    });
    child.stdin?.on('error', () => {}).end(`${ssml}\n`);
  });
}

/** The stretches of sound, as sample indexes, that are parted by at least `gapMs` of silence. */
export function findSounds({ samples, sampleRate }: Sound, gapMs: number): { from: number; to: number }[] {
  const sounds: { from: number; to: number }[] = [];
  for (let index = 0; index < samples.length; index++) {
    if (Math.abs(samples[index] ?? 0) < 0.002) continue;
    const last = sounds.at(-1);
    if (last && index - last.to < (gapMs * sampleRate) / 1000) last.to = index + 1;
    else sounds.push({ from: index, to: index + 1 });
  }
  return sounds;
}
