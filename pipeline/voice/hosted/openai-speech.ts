import OpenAI from 'openai';
import type { Environment } from '../../files/dot-env.ts';
import { serviceSettings } from './service-settings.ts';
import { Refusal, type SpeechService } from './speech-service.ts';

/** OpenAI, or any server that has its `/audio/speech`. */
export function openAiService(voice: string, model: string, env: Environment): SpeechService {
  // A speech server is seldom the one that runs the agents' models, and has no business with that one's key.
  const prefix = env.OPENAI_SPEECH_BASE_URL?.trim() || env.OPENAI_SPEECH_API_KEY?.trim() ? 'OPENAI_SPEECH' : 'OPENAI';
  const settings = serviceSettings(env, `${prefix}_API_KEY`, `${prefix}_BASE_URL`);
  const { key, baseUrl } = settings;
  const client = new OpenAI({
    // The SDK insists on a key, and sends none once its header is taken away.
    apiKey: key ?? 'none',
    defaultHeaders: key ? {} : { Authorization: null },
    baseURL: baseUrl ?? 'https://api.openai.com/v1',
    maxRetries: 0,
    logLevel: 'off',
  });
  return {
    ...settings,
    vendor: baseUrl ? `The server at ${settings.urlVariable}` : 'OpenAI',
    async request(input, { signal }) {
      try {
        const chosen = voice.startsWith('voice_') ? { id: voice } : voice;
        const response = await client.audio.speech.create(
          { model, voice: chosen, input, response_format: 'wav' },
          { signal },
        );
        return { audio: new Uint8Array(await response.arrayBuffer()) };
      } catch (error) {
        if (!(error instanceof OpenAI.APIError) || error.status === undefined) throw error;
        throw new Refusal(
          error.status,
          String(error.code ?? error.type ?? ''),
          error.message.replace(/^\d+ /, ''),
          error.headers,
        );
      }
    },
  };
}
