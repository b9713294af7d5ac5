import type { Feature } from './vendor.ts';

/** An SDK's error, in terms that both vendors share. */
export interface Failure {
  /** Absent when the connection or the stream failed. */
  status?: number;
  /** The vendor's type and code for the error. */
  codes: string;
  /** One line, with no key in it. */
  message: string;
  retryAfterMs?: number;
}

export type Verdict =
  | { kind: 'retry' | 'key-rejected' | 'no-credit' | 'unknown-model' | 'refusal' | 'request-rejected' }
  | { kind: 'lacks'; feature: Feature }
  | { kind: 'limit-too-high'; maxTokens?: number };

/** Also removes what looks like part of a key, since vendors echo its two ends. */
function redact(text: string, key: string | undefined): string {
  const forms = key ? [key, encodeURIComponent(key), JSON.stringify(key).slice(1, -1)] : [];
  const pieces = forms.map((form) => form.replace(/[^\w]/g, '\\$&'));
  // A stand-in such as `x` would match inside every other word.
  const exact = pieces.map((piece) => (piece.length < 8 ? `(?<!\\w)${piece}(?!\\w)` : piece));
  return text.replace(new RegExp([...exact, '\\bsk-[\\w*.-]{4,}', '[\\w-]+\\*{3,}[\\w-]*'].join('|'), 'g'), '[key]');
}

function field(value: unknown, name: string): unknown {
  return value instanceof Object ? Reflect.get(value, name) : undefined;
}

function retryAfterMs(headers: unknown): number | undefined {
  if (!(headers instanceof Headers)) return undefined;
  const exact = Number.parseFloat(headers.get('retry-after-ms') ?? '');
  const after = headers.get('retry-after') || 'none';
  const waitMs = [exact, Number(after) * 1000, Date.parse(after) - Date.now()].find(Number.isFinite);
  return waitMs === undefined ? undefined : Math.max(0, waitMs);
}

export function readFailure(error: unknown, key: string | undefined): Failure {
  let root = error;
  for (let depth = 0; depth < 5 && field(root, 'cause'); depth++) root = field(root, 'cause');
  const status = field(error, 'status');
  const said = String(field(error, 'apiMessage') || field(root, 'message') || field(root, 'code') || error);
  const line = redact(said, key).replace(/[\s\p{Cc}]+/gu, ' ');
  return {
    status: typeof status === 'number' ? status : undefined,
    codes: ['type', 'code', 'errorCode', 'param'].map((name) => field(error, name) ?? '').join(' '),
    message: line
      .replace(new RegExp(`^${Number(status)} `), '')
      .trim()
      .slice(0, 400),
    retryAfterMs: retryAfterMs(field(error, 'headers')),
  };
}

const LACKS: [Feature, RegExp][] = [
  ['stream-options', /stream_options|include_usage/i],
  ['cache-hints', /prompt_cache|cache_control/i],
  ['max-completion-tokens', /max_completion_tokens/i],
  ['schema', /response_format|output_config|schema|grammar|structured output/i],
  [
    'vision',
    /^(?=.*(image|vision|multi-?modal))(?=.*(support|not a |missing data|at most 0|unknown variant))|content.* must be a string/i,
  ],
];
const NO_CREDIT = /credit balance|(usage|spend|spending) (limit|cap)/i;

/** What to do about a failure. `sent` is the features that the request used. */
export function judgeFailure(
  { status, codes, message, retryAfterMs }: Failure,
  sent: Feature[],
  maxTokens: number,
): Verdict {
  if (status === 402 || /insufficient_quota|billing|spend_limit/.test(codes)) return { kind: 'no-credit' };
  if (status && status < 500 && retryAfterMs === undefined && NO_CREDIT.test(message)) return { kind: 'no-credit' };
  if (/model_not_found/.test(codes)) return { kind: 'unknown-model' };
  if (status === 401 || status === 403 || /authentication_error|invalid_api_key/.test(codes))
    return { kind: 'key-rejected' };
  if (/content_filter|content_policy|invalid_prompt/.test(codes)) return { kind: 'refusal' };
  if (!status && !/invalid_request/.test(codes)) return { kind: 'retry' };
  if (status === 408 || status === 409 || status === 429) return { kind: 'retry' };

  const namesLimit = /max_(completion_|new_)?tokens|in the completion/i.test(message);
  if (namesLimit && /too large|at most|maximum|exceed|less than/i.test(message)) {
    const stated = Number(/(?:> |at most |less than or equal to `?)(\d+)/.exec(message)?.[1]);
    return { kind: 'limit-too-high', maxTokens: stated < maxTokens ? stated : undefined };
  }
  // Local servers answer what they lack with 404 or 500 as often as with 400.
  const lacked = LACKS.find(([feature, words]) => sent.includes(feature) && words.test(`${message} ${codes}`));
  if (lacked) return { kind: 'lacks', feature: lacked[0] };
  if (status && status >= 500) return { kind: 'retry' };
  const unknownModel = /(invalid|unknown|no) models?\b|model\b.*(not found|not exist)|not a valid model/i.test(message);
  return { kind: status === 404 || unknownModel ? 'unknown-model' : 'request-rejected' };
}
