import { InputError } from '../../formats/errors.ts';
import { espeakVoice } from './espeak/espeak-voice.ts';
import { espeakInstallCommand, findEspeak } from './espeak/find-espeak.ts';
import { FLITE_VOICES, fliteVoice } from './flite/flite-voice.ts';
import { type Hosting, hostedVoice, VENDORS } from './hosted/hosted-voice.ts';
import { isEnglish, languageName } from './language.ts';
import { silentVoice } from './silent-voice.ts';
import type { Voice } from './voice.ts';

export type { Voice };

export const DEFAULT_VOICE = 'rms';

function unsupportedLanguage(language: string, name: string): InputError {
  const espeak = findEspeak(language);
  const install = espeak ? '' : `, once espeak-ng is installed (${espeakInstallCommand()})`;
  const ways = [
    ...(espeak?.speaks === false ? [] : [`\`--voice espeak\` to speak it offline${install}`]),
    '`--voice elevenlabs` or `--voice openai` with a key',
    '`--voiceover FILE` for your own recording',
    'or `--voice none` for captions and no speech',
  ];
  return new InputError(
    'unsupported-language',
    `The script is in ${languageName(language)}, and the voice "${name}" speaks only English. Use ${ways.join('; ')}. ` +
      'If the script is in English, put `language: en` in its front matter.',
  );
}

/** The offline voice for a script whose author chose none. */
export function defaultVoiceName(language: string): string {
  if (isEnglish(language)) return DEFAULT_VOICE;
  if (findEspeak(language)?.speaks) return 'espeak';
  throw unsupportedLanguage(language, DEFAULT_VOICE);
}

/** The voice called `name`, for a script in `language` (a BCP 47 tag). Nothing is loaded until it speaks. */
export function resolveVoice(name: string, language: string, hosting?: Hosting): Voice {
  const [, head = '', detail = ''] = /^([^:@]*)(.*)$/s.exec(name.trim()) ?? [];
  const kind = head.toLowerCase();
  const vendor = VENDORS.find((known) => known.name === kind);
  if (vendor) return hostedVoice(vendor, detail, language, hosting);
  if (kind === 'espeak' || kind === 'espeak-ng') return espeakVoice(detail.slice(1).trim() || undefined, language);
  if (kind === 'none' && !detail) return silentVoice;
  const embedded = FLITE_VOICES.find((voice) => voice.name === kind + detail);
  if (!embedded) {
    const names = FLITE_VOICES.map((voice) => `${voice.name} (${voice.description})`).join(', ');
    throw new InputError(
      'unknown-voice',
      `There is no voice called "${name}". Use ${names}, espeak[:LANG], elevenlabs[:VOICE], openai[:VOICE], or none for no speech.`,
    );
  }
  if (!isEnglish(language)) throw unsupportedLanguage(language, kind);
  return fliteVoice(embedded);
}
