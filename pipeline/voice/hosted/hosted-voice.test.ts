import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer, type IncomingHttpHeaders, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text as readText } from 'node:stream/consumers';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { startErrors } from '../../../evals/align/disturb.ts';
import {
  makeSpeech,
  readVideo,
  readWords,
  SCENES,
  say,
  useScratchFolder,
  writeScript,
} from '../../../tests/support/speech.ts';
import { encodeWav } from '../wav.ts';
import { splitPassages } from './split-passages.ts';
import { wordsFromCharacters } from './words-from-characters.ts';

const KEY = 'test-key-0123456789';
/** For the tests that don't measure word times. */
const LINES = ['Rock slowly melts.', 'Gas builds up.', 'Ash fills the sky.'];
type Fault = { status: number; body: unknown } | 'hang up';

let server: Server;
let origin: string;
let faults: Fault[];
let calls: { url: string; headers: IncomingHttpHeaders; body: Record<string, string> }[];

async function elevenLabsReply(text: string) {
  const { sound, words } = await say(text);
  const spans = words.flatMap(({ text, startMs, endMs }) =>
    [...`${text} `].map((letter) => ({ letter, startMs, endMs })),
  );
  return {
    audio_base64: Buffer.from(encodeWav(sound)).toString('base64'),
    alignment: {
      characters: spans.map(({ letter }) => letter),
      character_start_times_seconds: spans.map(({ startMs }) => startMs / 1000),
      character_end_times_seconds: spans.map(({ endMs }) => endMs / 1000),
    },
  };
}

useScratchFolder();
beforeEach(async () => {
  [faults, calls] = [[], []];
  server = createServer(async (request, response) => {
    const { url = '', headers } = request;
    const body = JSON.parse((await readText(request)) || '{}');
    calls.push({ url, headers, body });
    const json = (status: number, value: unknown) =>
      response.writeHead(status, { 'content-type': 'application/json', 'retry-after': '0' }).end(JSON.stringify(value));
    const fault = faults.shift();
    if (fault === 'hang up') response.writeHead(200).write('RIFF', () => response.destroy());
    else if (fault) json(fault.status, fault.body);
    else if (url === '/v1/voices') json(200, { voices: [{ voice_id: 'id-of-river', name: 'River - Relaxed' }] });
    else if (url === '/v1/audio/speech') response.end(encodeWav((await say(body.input)).sound));
    else json(200, await elevenLabsReply(body.text));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  vi.stubEnv('ELEVENLABS_BASE_URL', origin).stubEnv('OPENAI_BASE_URL', `${origin}/v1`);
  vi.stubEnv('ELEVENLABS_API_KEY', KEY).stubEnv('OPENAI_API_KEY', KEY);
  writeScript(LINES.slice(0, 2));
});
afterEach(() => void server.close().closeAllConnections());

async function errorsOf(scene: number) {
  const [{ words: truth }, words] = [await say(SCENES[scene]), readWords(scene)];
  const shiftMs = words[1].startMs - truth[1].startMs;
  return startErrors(
    truth,
    words.map((word) => ({ ...word, startMs: word.startMs - shiftMs })),
  );
}

describe('elevenlabs', () => {
  it('asks for timestamps, and makes word times of them', async () => {
    writeScript(SCENES.slice(0, 2));
    await makeSpeech({ voice: 'elevenlabs:AbCdEfGhIjKlMnOpQrSt' });
    expect(calls[0]).toMatchObject({
      url: '/v1/text-to-speech/AbCdEfGhIjKlMnOpQrSt/with-timestamps?output_format=mp3_44100_128',
      headers: { 'xi-api-key': KEY },
      body: { text: SCENES[0], model_id: 'eleven_multilingual_v2' },
    });
    expect((await errorsOf(1)).worstMs).toBeLessThanOrEqual(1);
    expect(readVideo().voice).toBe('elevenlabs:AbCdEfGhIjKlMnOpQrSt');
  });

  it('finds a voice by name, or lists the names', async () => {
    await expect(makeSpeech({ voice: 'elevenlabs:Nobody' })).rejects.toThrow(/no voice called "Nobody".*River/);
    await makeSpeech({ voice: 'elevenlabs:river@eleven_v3' });
    expect(calls.at(-1)).toMatchObject({
      url: expect.stringContaining('/id-of-river/'),
      body: { model_id: 'eleven_v3' },
    });
  });

  it('aligns speech that comes without times, and says so', async () => {
    writeScript(SCENES.slice(0, 2));
    faults = [{ status: 200, body: { ...(await elevenLabsReply(SCENES[0])), alignment: null } }];
    expect(await makeSpeech({ voice: 'elevenlabs' })).toContain('found by alignment');
    expect((await errorsOf(0)).medianMs).toBeLessThan(40);
  });
});

describe('openai', () => {
  it('speaks through a local server with no key, and aligns the words', async () => {
    writeScript(SCENES.slice(0, 2));
    vi.stubEnv('OPENAI_API_KEY', undefined);
    await makeSpeech({ voice: 'openai:af_bella@kokoro' });
    expect(calls[0].body).toEqual({ model: 'kokoro', voice: 'af_bella', input: SCENES[0], response_format: 'wav' });
    expect(calls[0].headers.authorization).toBeUndefined();
    expect((await errorsOf(1)).medianMs).toBeLessThan(40);
  });

  it("sends a server that is only for speech nothing of the agents' key", async () => {
    vi.stubEnv('OPENAI_BASE_URL', `${origin}/agents`).stubEnv('OPENAI_SPEECH_BASE_URL', `${origin}/v1`);
    faults = [{ status: 401, body: {} }];
    await expect(makeSpeech({ voice: 'openai' })).rejects.toThrow(/OPENAI_SPEECH_API_KEY/);
    expect(calls.map(({ url, headers }) => [url, headers.authorization])).toEqual([['/v1/audio/speech', undefined]]);
  });

  it('takes its key from .env', async () => {
    vi.stubEnv('OPENAI_API_KEY', undefined).stubEnv('OPENAI_BASE_URL', undefined);
    writeFileSync('.env', `OPENAI_API_KEY=${KEY}\nOPENAI_BASE_URL=${origin}/v1\n`);
    await makeSpeech({ voice: 'openai' });
    expect(calls[0].headers.authorization).toBe(`Bearer ${KEY}`);
  });

  it("says when .env decides where the environment's key goes", async () => {
    vi.stubEnv('ELEVENLABS_BASE_URL', undefined);
    writeFileSync('.env', `ELEVENLABS_BASE_URL=${origin}\n`);
    writeScript(LINES.slice(0, 1));
    const notices = await makeSpeech({ voice: 'elevenlabs' });
    expect(notices).toContain(`ELEVENLABS_API_KEY is sent to ${new URL(origin).host}`);
  });

  it('keeps no reply that is not sound', async () => {
    faults = [{ status: 200, body: { hello: 'there' } }];
    await expect(makeSpeech({ voice: 'openai' })).rejects.toThrow(/holds no sound/);
    await makeSpeech({ voice: 'openai' });
    expect(readWords(0)).toHaveLength(3);
  });
});

describe.each([
  {
    voice: 'elevenlabs',
    variable: 'ELEVENLABS_API_KEY',
    error: (status: string) => ({ detail: { status, message: `About ${KEY}` } }),
    noCredit: { status: 401, reason: 'quota_exceeded' },
  },
  {
    voice: 'openai',
    variable: 'OPENAI_API_KEY',
    error: (code: string) => ({ error: { code, message: `About ${KEY}` } }),
    noCredit: { status: 429, reason: 'insufficient_quota' },
  },
])('$voice', ({ voice, variable, error, noCredit }) => {
  it('pays once for a text, through a change of voice, a new scene, a repeat and a deleted cache', async () => {
    await makeSpeech({ voice });
    await makeSpeech({ voice: 'none' });
    rmSync('p/.cache', { recursive: true });
    writeScript([LINES[2], ...LINES]);
    await makeSpeech({ voice });
    expect(calls.map(({ body }) => body.text ?? body.input).sort()).toEqual(LINES.toSorted());
    const files = readdirSync('p', { recursive: true, encoding: 'utf8' }).filter((file) =>
      statSync(`p/${file}`).isFile(),
    );
    expect(files.filter((file) => readFileSync(`p/${file}`).includes(KEY))).toEqual([]);
  });

  it('asks again after a rate limit, an overload and a broken reply', async () => {
    faults = ['hang up', { status: 429, body: error('system_busy') }, { status: 503, body: 'down' }];
    expect(await makeSpeech({ voice })).toContain('HTTP 429');
    expect(calls).toHaveLength(5);
  });

  it.each([
    ['a rejected key', { status: 401, reason: 'invalid_api_key' }, 'rejected-key'],
    ['empty credit', noCredit, 'no-credit'],
  ])('stops at the first call on %s, and names the variable but not the key', async (_, { status, reason }, code) => {
    faults = [{ status, body: error(reason) }];
    const failure = await makeSpeech({ voice }).catch((thrown) => thrown);
    expect(failure).toMatchObject({ code, message: expect.stringContaining(variable) });
    expect(failure.message).not.toContain(KEY);
    expect(calls).toHaveLength(1);
  });

  it('gives up on a limit that never lifts', async () => {
    faults = Array(20).fill({ status: 429, body: error('system_busy') });
    await expect(makeSpeech({ voice })).rejects.toThrow(/HTTP 429: About \[key\]\. Try again later/);
    expect(calls).toHaveLength(6);
  });

  it('names the variable when there is no key', async () => {
    vi.stubEnv(variable, undefined).stubEnv(variable.replace('API_KEY', 'BASE_URL'), undefined);
    await expect(makeSpeech({ voice })).rejects.toMatchObject({
      exitCode: 2,
      message: expect.stringContaining(variable),
    });
  });
});

it('cuts long text between sentences, and loses none', () => {
  for (const sentence of ['Et le « soir » venu ? ', '空は青いのです。', 'word ']) {
    const passages = splitPassages(sentence.repeat(900));
    expect(passages.join('').replaceAll(' ', '')).toBe(sentence.repeat(900).replaceAll(' ', ''));
    expect(
      passages.filter((passage) => Buffer.byteLength(passage) > 3000 || !passage.endsWith(sentence.trim())),
    ).toEqual([]);
  }
});

it('leaves the pause after a word out of it, and refuses characters that spell other words', () => {
  const times = {
    characters: [...'Né, là'],
    character_start_times_seconds: [0, 0.1, 0.2, 0.6, 0.7, 0.8],
    character_end_times_seconds: [0.1, 0.2, 0.6, 0.7, 0.8, 0.9],
  };
  expect(wordsFromCharacters(['Né,', 'là'], times, 1000)).toEqual([
    { text: 'Né,', startMs: 0, endMs: 200 },
    { text: 'là', startMs: 700, endMs: 900 },
  ]);
  expect(wordsFromCharacters(['Non', 'là'], times, 1000)).toBeUndefined();
});
