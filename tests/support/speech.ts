import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, vi } from 'vitest';
import { narrationSchema } from '../../formats/narration.ts';
import { videoSchema } from '../../formats/video.ts';
import { type MakeOptions, make } from '../../pipeline/operations/make.ts';
import { resolveVoice } from '../../pipeline/voice/resolve-voice.ts';
import type { Speech } from '../../pipeline/voice/voice.ts';

export const SCENES = [
  'A volcano is an opening in the crust of a planet. Deep below, rock melts and slowly rises.',
  'Gas builds up, the pressure grows, and one day the mountain gives way with a roar.',
  'Some eruptions are gentle rivers of lava. Others throw ash twenty miles into the sky.',
];

const spoken = new Map<string, Promise<Speech>>();

/** An embedded voice's speech, whose word times are true. */
export async function say(text: string, voice = 'awb'): Promise<Required<Speech>> {
  const speech = spoken.get(voice + text) ?? resolveVoice(voice, 'en').speak(text, {});
  spoken.set(voice + text, speech);
  const { words, sound } = await speech;
  if (!sound) throw new Error(`${voice} gave no sound.`);
  return { words, sound };
}

/** Runs each test in an empty folder, with none of this machine's keys or servers. */
export function useScratchFolder(): void {
  const home = process.cwd();
  beforeEach(() => {
    process.chdir(mkdtempSync(join(tmpdir(), 'scenewright-')));
    for (const name of Object.keys(process.env))
      if (/^(OPENAI|ANTHROPIC|ELEVENLABS)_/.test(name)) vi.stubEnv(name, undefined);
  });
  afterEach(() => {
    const scratch = process.cwd();
    process.chdir(home);
    rmSync(scratch, { recursive: true });
    vi.unstubAllEnvs();
  });
}

export const writeScript = (scenes: string[]) =>
  writeFileSync('lesson.md', scenes.map((text, index) => `## Part ${index + 1}\n\n${text}\n`).join('\n'));

/** Makes the project `p` as far as its speech, and returns what the user was told. */
export async function makeSpeech(options: Partial<MakeOptions> = {}): Promise<string> {
  const { report } = await make({ input: 'lesson.md', project: 'p', provider: 'builtin', until: 'voice', ...options });
  return report.notices.map(({ level, message }) => `${level}: ${message}`).join('\n');
}

export const readWords = (scene: number) =>
  narrationSchema.parse(JSON.parse(readFileSync(`p/narration/scene-${scene}.json`, 'utf8'))).words;
export const readVideo = () => videoSchema.parse(JSON.parse(readFileSync('p/video.json', 'utf8')));
