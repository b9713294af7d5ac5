import { z } from 'zod';
import { InputError } from '../../../formats/errors.ts';
import type { Run } from '../../../formats/progress.ts';
import type { Environment } from '../../files/dot-env.ts';
import { serviceSettings } from './service-settings.ts';
import { characterTimesSchema, Refusal, type SpeechService } from './speech-service.ts';

/** The best format that every plan may use. */
const FORMAT = 'mp3_44100_128';
const VOICE_ID = /^[A-Za-z\d]{20}$/;

const speechSchema = z.object({
  audio_base64: z.string(),
  alignment: characterTimesSchema.optional().catch(undefined),
});
const voicesSchema = z.object({ voices: z.array(z.object({ voice_id: z.string(), name: z.string().catch('') })) });
const errorSchema = z.object({
  detail: z.object({ status: z.string().catch(''), code: z.string().catch(''), message: z.string() }),
});

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `voice` is an id, or the name of a voice in the account. */
export function elevenLabsService(voice: string, model: string, env: Environment): SpeechService {
  const settings = serviceSettings(env, 'ELEVENLABS_API_KEY', 'ELEVENLABS_BASE_URL');
  const { key, baseUrl = 'https://api.elevenlabs.io' } = settings;

  async function call<Reply>(path: string, schema: z.ZodType<Reply>, { signal }: Run, body?: object): Promise<Reply> {
    const response = await fetch(`${baseUrl.replace(/\/v1$/, '')}/v1/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', ...(key && { 'xi-api-key': key }) },
      body: body && JSON.stringify(body),
      // fetch would take the key's header along to another host.
      redirect: 'manual',
      signal,
    });
    const text = await response.text();
    const reply = schema.safeParse(parseJson(text));
    if (response.ok && reply.success) return reply.data;
    const detail = errorSchema.safeParse(parseJson(text)).data?.detail;
    const message = response.ok ? "the reply is not in ElevenLabs' format" : (detail?.message ?? text);
    throw new Refusal(response.status, detail?.status || detail?.code || '', message, response.headers);
  }

  async function findId(run: Run): Promise<string> {
    const { voices } = await call('voices', voicesSchema, run);
    // The vendor's own voices have a description after their name.
    const shortName = (name: string) => name.replace(/\s+[-–—]\s.*/, '');
    const found = voices.find(({ name, voice_id }) =>
      [voice_id, name, shortName(name)].some((known) => known.toLowerCase() === voice.toLowerCase()),
    );
    if (found) return found.voice_id;
    const names = voices.slice(0, 30).map(({ name }) => shortName(name));
    throw new InputError(
      'unknown-voice',
      `Your ElevenLabs account has no voice called "${voice}". Give a voice's id, or one of: ${names.join(', ')}.`,
    );
  }

  let id = VOICE_ID.test(voice) ? voice : undefined;
  return {
    ...settings,
    vendor: 'ElevenLabs',
    async request(text, run) {
      id ??= await findId(run);
      const path = `text-to-speech/${encodeURIComponent(id)}/with-timestamps?output_format=${FORMAT}`;
      const { audio_base64, alignment } = await call(path, speechSchema, run, { text, model_id: model });
      return { audio: Buffer.from(audio_base64, 'base64'), times: alignment };
    },
  };
}
