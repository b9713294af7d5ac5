import { InputError } from '../../formats/errors.ts';
import { FLITE_VOICES, fliteVoice } from './flite/flite-voice.ts';
import { silentVoice } from './silent-voice.ts';
import type { Voice } from './voice.ts';

export type { Voice };

export const DEFAULT_VOICE = 'rms';

/** The voice called `name`, for a script in `language` (a BCP 47 tag). Nothing is loaded until it speaks. */
export function resolveVoice(name: string, language: string): Voice {
  const wanted = name.trim().toLowerCase();
  if (wanted === 'none') return silentVoice;
  const embedded = FLITE_VOICES.find((voice) => voice.name === wanted);
  if (!embedded) {
    const names = FLITE_VOICES.map((voice) => `${voice.name} (${voice.description})`).join(', ');
    throw new InputError('unknown-voice', `There is no voice called "${name}". Use ${names}, or none for no speech.`);
  }
  if (!/^(en|eng|english)([-_]|$)/i.test(language.trim())) {
    throw new InputError(
      'unsupported-language',
      `The script is in ${languageName(language)}, and the voice "${wanted}" speaks only English. ` +
        'Use `--voice none` for a video with captions and no speech. ' +
        'If the script is in English, put `language: en` in its front matter.',
    );
  }
  return fliteVoice(embedded);
}

function languageName(tag: string): string {
  if (tag === 'und') return 'a language that was not recognised';
  try {
    return new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(tag) ?? `"${tag}"`;
  } catch {
    return `"${tag}"`;
  }
}
