import type { Environment } from '../../files/dot-env.ts';
import type { RateLimit } from '../../models/rate-limit.ts';
import type { Voice } from '../voice.ts';
import type { HostedSpeaker } from './hosted-speaker.ts';
import type { SpeechService } from './speech-service.ts';

/** Raise it with any change to word times. Stored narration is then made again from the takes, at no cost. */
const REVISION = 1;

export interface Vendor {
  name: string;
  defaultVoice: string;
  defaultModel: string;
  extension: string;
  sampleRate: number;
  givesTimes: boolean;
  connect(voice: string, model: string, env: Environment): Promise<SpeechService>;
}

export const VENDORS: readonly Vendor[] = [
  {
    name: 'elevenlabs',
    // George, one of the voices that the vendor gives every account.
    defaultVoice: 'JBFqnCBsd6RMkjVDRZzb',
    defaultModel: 'eleven_multilingual_v2',
    extension: 'mp3',
    sampleRate: 44_100,
    givesTimes: true,
    connect: async (...choice) => (await import('./elevenlabs.ts')).elevenLabsService(...choice),
  },
  {
    name: 'openai',
    defaultVoice: 'alloy',
    defaultModel: 'gpt-4o-mini-tts',
    extension: 'wav',
    sampleRate: 24_000,
    givesTimes: false,
    connect: async (...choice) => (await import('./openai-speech.ts')).openAiService(...choice),
  },
];

export interface Hosting {
  /** Where replies are kept. */
  takesFolder: string;
  /** Called only when a key is needed. */
  readEnvironment(): Environment;
  /** Shared with the other videos that are being made. */
  rateLimit?: RateLimit;
}

export interface HostedChoice {
  name: string;
  vendor: Vendor;
  voice: string;
  model: string;
  language: string;
  takesFolder: string;
  rateLimit?: RateLimit;
  connect(): Promise<SpeechService>;
}

/** `detail` is what follows the vendor's name in `--voice`: `:VOICE`, `@MODEL`, both or neither. */
export function hostedVoice(vendor: Vendor, detail: string, language: string, hosting?: Hosting): Voice {
  const [chosenVoice, ...chosenModel] = detail.replace(/^:/, '').split('@');
  const voice = chosenVoice?.trim() || vendor.defaultVoice;
  const model = chosenModel.join('@').trim() || vendor.defaultModel;
  const name = vendor.name + detail;
  const connect = () => vendor.connect(voice, model, hosting?.readEnvironment() ?? {});
  let speaker: Promise<HostedSpeaker> | undefined;
  return {
    id: `${vendor.name}/${REVISION}/${voice}/${model}/${language}`,
    name,
    isHosted: true,
    check: async () => void (await connect()),
    async speak(text, run) {
      if (!hosting) throw new Error(`The voice ${name} was given no folder for its takes.`);
      const { takesFolder, rateLimit } = hosting;
      const choice = { name, vendor, voice, model, language, takesFolder, rateLimit, connect };
      speaker ??= import('./hosted-speaker.ts').then(({ HostedSpeaker }) => new HostedSpeaker(choice));
      return (await speaker).speak(text, run);
    },
  };
}
