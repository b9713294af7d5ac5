import { InputError } from '../../../formats/errors.ts';
import { languageName } from '../language.ts';
import type { Voice } from '../voice.ts';
import { type Espeak, espeakInstallCommand, findEspeak } from './find-espeak.ts';

/** Raise it with any change to pauses or word times, so that stored narration is made again. */
const REVISION = 1;

function requireEspeak(language: string): Espeak {
  const espeak = findEspeak(language);
  if (espeak?.speaks) return espeak;
  throw espeak
    ? new InputError(
        'unsupported-language',
        `espeak-ng has no voice for ${languageName(language)}. \`espeak-ng --voices\` lists its languages; ` +
          'give one as `--voice espeak:LANG`.',
      )
    : new InputError('missing-espeak', `The voice "espeak" needs espeak-ng. Install it: ${espeakInstallCommand()}`);
}

/** espeak-ng, in the language that was chosen or else the script's. */
export function espeakVoice(chosen: string | undefined, scriptLanguage: string): Voice {
  const language = chosen ?? scriptLanguage;
  let espeak: Espeak | undefined;
  return {
    id: `espeak/${REVISION}/${language}`,
    name: chosen ? `espeak:${chosen}` : 'espeak',
    check: async () => void requireEspeak(language),
    async speak(text, run) {
      espeak ??= requireEspeak(language);
      return (await import('./speak-espeak.ts')).speakEspeak(text, espeak, run);
    },
  };
}
