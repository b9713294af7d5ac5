import OpenAI from 'openai';
import { type Environment, serviceSettings } from './service-settings.ts';
import { Refusal, type SpeechService } from './speech-service.ts';

/** OpenAI, or any server that has its `/audio/speech`. */
export function openAiService(voice: string, model: string, env: Environment): SpeechService {
  const settings = serviceSettings(env, 'OPENAI_API_KEY', 'OPENAI_BASE_URL');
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
    vendor: baseUrl ? 'The server at OPENAI_BASE_URL' : 'OpenAI',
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
