import { InputError } from '../../formats/errors.ts';
import type { Video } from '../../formats/video.ts';
import type { RunLog } from '../run-log.ts';
import { isEnglish, languageName } from '../voice/language.ts';
import { namedVoice } from '../voice/project-voice.ts';
import { DEFAULT_VOICE, defaultVoiceName } from '../voice/resolve-voice.ts';
import type { ProjectFolder } from './project-folder.ts';
import { chooseSound, locateSound, type SoundFile } from './sound-files.ts';

export interface SoundSettings {
  /** Left out, it follows the script's language. */
  voice?: string;
  /** Outranks the voice. */
  voiceover?: SoundFile;
  music?: SoundFile;
}

interface SoundSources {
  folder: ProjectFolder;
  flags: { voice?: string; voiceover?: string; music?: string; budgetUsd?: number };
  /** From the script's front matter. */
  declaredVoice?: string;
  stored?: Video;
}

async function resolveFile(
  role: 'music' | 'voiceover',
  kept: string | undefined,
  { folder, flags }: SoundSources,
  log: RunLog,
) {
  const given = flags[role];
  if (given !== undefined)
    return given.toLowerCase() === 'none' ? undefined : chooseSound(folder, given, role, log.run);
  if (kept === undefined) return undefined;
  locateSound(folder, kept, role);
  return { file: kept };
}

/** Settles who speaks and what plays behind them, and checks that each can. */
export async function resolveSound(sources: SoundSources, language: string, log: RunLog): Promise<SoundSettings> {
  const { folder, flags, declaredVoice, stored } = sources;
  const voiceover = await resolveFile('voiceover', flags.voice ? undefined : stored?.voiceover, sources, log);
  const music = await resolveFile('music', stored?.audio.find((track) => track.background)?.file, sources, log);
  if (voiceover && flags.voice) {
    throw new InputError('bad-option', '--voice and --voiceover each choose the narrator. Give one of them.');
  }
  if (voiceover) return { voice: stored?.voice, voiceover, music };
  if (stored?.voiceover)
    log.info(`The video no longer uses your recording. ${folder.name(stored.voiceover)} was kept.`);

  // The default that an English script was given doesn't outlast a change of language.
  const kept = stored?.voice === DEFAULT_VOICE && !isEnglish(language) ? undefined : stored?.voice;
  const chosen = flags.voice ?? declaredVoice ?? kept;
  if (chosen === undefined && defaultVoiceName(language) !== DEFAULT_VOICE) {
    log.info(
      `The script is in ${languageName(language)}, so espeak-ng speaks it, which sounds robotic. For a natural voice, ` +
        'use `--voice elevenlabs`, `--voice openai` or `--voiceover FILE`.',
    );
    return { music };
  }
  const voice = namedVoice(folder, chosen ?? DEFAULT_VOICE, language);
  if (voice.isHosted && (flags.budgetUsd !== undefined || log.shared.budget?.isLimited)) {
    log.warn(
      `--budget counts only the agents' models. What the voice "${voice.name}" costs comes on top, with no limit.`,
    );
  }
  // A project that is already voiced can be made again with no key.
  if (!folder.has('narration')) await voice.check?.();
  return { voice: voice.name, music };
}
