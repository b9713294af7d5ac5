import { InputError } from '../../formats/errors.ts';
import { type Narration, narrationSchema } from '../../formats/narration.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import { hashData } from '../files/hash.ts';
import { sceneFiles } from '../project/project-files.ts';
import { soundLengthMs } from '../voice/decode-sound.ts';
import type { SceneContext } from './scene-context.ts';

export interface VoicedScene {
  narration: Narration;
  hasAudio: boolean;
}

/** Speaks a scene. Its word times and its sound are each kept if the user has replaced them. */
export async function voiceStage({ project, log, voice, scene, index }: SceneContext): Promise<VoicedScene> {
  const { folder } = project;
  const files = sceneFiles(index);
  const inputs = { narration: hashData(scene.narration), voice: hashData(voice.name), maker: voice.id };
  const narrate = async () => (await import('../voice/narrate.ts')).narrate(scene.narration, voice, log.run, index);
  let speech: ReturnType<typeof narrate> | undefined;
  const speak = () => {
    speech ??= narrate();
    return speech;
  };

  const times = await project.produce(files.narration, inputs, async () => ({
    content: formatStored((await speak()).narration),
  }));
  const narration = folder.require(files.narration, narrationSchema);

  if (voice.name === 'none' || !scene.narration.trim()) project.discard(files.audio);
  else {
    await project.produce(files.audio, inputs, async () => {
      const { wav } = await speak();
      if (!wav) throw new Error(`The voice ${voice.name} gave no sound for scene ${index}.`);
      return { content: wav };
    });
  }
  const hasAudio = voice.name !== 'none' && folder.has(files.audio);
  if (!hasAudio || !project.isUsers(files.audio)) return { narration, hasAudio };
  const lengthMs = await soundLengthMs(folder.path(files.audio), log.run);
  if (lengthMs === undefined) {
    const file = folder.name(files.audio);
    const message = `${file} can't be read as sound. Export it again, or delete it to have the scene spoken.`;
    throw new InputError('bad-audio', message, { file });
  }

  if (times.owner !== 'user') {
    log.warn(
      `${folder.name(files.audio)} is your own sound, but cues and captions follow the word times of the generated ` +
        `voice. Correct them in ${folder.name(files.narration)}.`,
    );
  }
  return { narration: { ...narration, durationMs: Math.max(narration.durationMs, lengthMs) }, hasAudio };
}
