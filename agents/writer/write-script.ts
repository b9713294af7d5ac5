import type { Brief } from '../../formats/brief.ts';
import { InputError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { Script } from '../../formats/script.ts';
import { type Answer, askUntilValid, type Verdict } from '../ask-until-valid.ts';
import type { Model } from '../models/model.ts';
import { loadPrompt } from '../prompt.ts';
import { findCliches } from './find-cliches.ts';
import { roomFor, videoLengthMs } from './video-length.ts';

/** Tighter than the 15% that the video must keep to, since the length is an estimate. */
const LENGTH_TOLERANCE = 0.1;
const REPAIRS = 2;

export interface WriterInput {
  brief: Brief;
  sources: { name: string; text: string }[];
  /** Reads Markdown as the pipeline will. */
  parse(text: string): Script;
}

/** From the title on, without a preface or a fence around it all. */
function unwrap(reply: string): string {
  const text = reply.replace(/\r\n/g, '\n').trim();
  const start = Math.max(0, text.search(/^# /m));
  const fence = /^(`{3,})\w*\s*$(?![\s\S]*^`{3})/m.exec(text.slice(0, start))?.[1];
  const body = text.slice(start);
  const end = fence ? body.lastIndexOf(`\n${fence}`) : -1;
  return `${(end < 0 ? body : body.slice(0, end)).trim()}\n`;
}

function lengthFault(lengthMs: number, wantedMs: number): string {
  const change = Math.round(Math.abs(wantedMs / lengthMs - 1) * 100);
  const { words } = roomFor(Math.abs(wantedMs - lengthMs));
  return (
    `The script runs about ${Math.round(lengthMs / 1000)} s, not ${Math.round(wantedMs / 1000)} s. ` +
    `Make the spoken text ${change}% ${lengthMs > wantedMs ? 'shorter' : 'longer'}, which is about ${words} words.`
  );
}

function judge(reply: string, { brief, parse }: WriterInput): Verdict<string> {
  const text = unwrap(reply);
  // A refusal in plain words has no title, and must not be narrated.
  if (!text.startsWith('# ')) return { faults: ['The reply is no script: its first line must be "# " and the title.'] };
  let blocks: Script['sections'][number]['blocks'];
  try {
    blocks = parse(text).sections.flatMap((section) => section.blocks);
  } catch (error) {
    if (error instanceof InputError) return { faults: [error.message] };
    throw error;
  }
  if (blocks.some(({ kind }) => kind === 'image')) {
    return { faults: ['There are no image files. Describe a picture with [Visual: …].'] };
  }
  const narration = blocks.flatMap((block) => (block.kind === 'narration' ? block.text : [])).join('\n');
  const lengthMs = videoLengthMs(narration);
  if (lengthMs === 0) return { faults: ['The script has nothing to speak.'] };

  const miss = Math.abs(lengthMs / brief.durationMs - 1);
  // A phrase in the request is the subject, as in a video on deep dives.
  const asked = findCliches(brief.prompt).map((phrase) => phrase.toLowerCase());
  const cliches = findCliches(narration).filter((phrase) => !asked.includes(phrase.toLowerCase()));
  const faults = [
    ...(miss > LENGTH_TOLERANCE ? [lengthFault(lengthMs, brief.durationMs)] : []),
    ...cliches.map((phrase) => `"${phrase}" is a cliché. Say the thing itself.`),
  ];
  return { value: text, faults, penalty: Math.max(0, miss - LENGTH_TOLERANCE) * 40 + cliches.length };
}

/** The script as Markdown. */
export function writeScript(model: Model, input: WriterInput, run: Run): Promise<Answer<string>> {
  const { prompt, durationMs, audience, language, personality } = input.brief;
  const { system, fill } = loadPrompt('writer');
  const room = roomFor(durationMs);
  const text = fill('task', {
    prompt,
    seconds: Math.round(durationMs / 1000),
    ...room,
    audience,
    language,
    personality: fill(personality, {}),
    sources: input.sources.map((source) => fill('source', source)),
  });
  const maxTokens = Math.min(64_000, 8000 + room.words * 6);
  return askUntilValid(
    {
      model,
      request: { agent: 'writer', label: 'writer', system, messages: [{ role: 'user', text }], maxTokens },
      rounds: REPAIRS,
      judge: (reply) => judge(reply, input),
    },
    run,
  );
}
