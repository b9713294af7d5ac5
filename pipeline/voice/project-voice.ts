import type { Direction } from '../../formats/direction.ts';
import { readEnvironment } from '../files/dot-env.ts';
import type { RateLimit } from '../models/rate-limit.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import type { Settings } from '../project/resolve-settings.ts';
import { locateSound } from '../project/sound-files.ts';
import { defaultVoiceName, resolveVoice } from './resolve-voice.ts';
import type { Voice } from './voice.ts';
import { voiceoverVoice } from './voiceover/voiceover-voice.ts';

/** Paid speech is not in `.cache/`, which is safe to delete. */
const TAKES_FOLDER = 'narration/takes';

/** A named voice, with the project to keep its takes and the user's keys. */
export function namedVoice(folder: ProjectFolder, name: string, language: string, rateLimit?: RateLimit): Voice {
  return resolveVoice(name, language, { takesFolder: folder.path(TAKES_FOLDER), readEnvironment, rateLimit });
}

/** Who narrates a project: the user's recording if it has one, else its voice. */
export function projectVoice(
  folder: ProjectFolder,
  settings: Settings,
  { scenes, language }: Direction,
  rateLimit?: RateLimit,
): Voice {
  if (!settings.voiceover) return namedVoice(folder, settings.voice ?? defaultVoiceName(language), language, rateLimit);
  const { file } = settings.voiceover;
  const texts = scenes.map((scene) => scene.narration);
  return voiceoverVoice({ path: locateSound(folder, file, 'voiceover'), name: folder.name(file), texts, language });
}
