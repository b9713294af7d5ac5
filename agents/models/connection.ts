import { setTimeout as sleep } from 'node:timers/promises';
import type { ModelCall } from '../../formats/model-call.ts';
import type { Run } from '../../formats/progress.ts';
import { estimateUsage } from './estimate-tokens.ts';
import { explainFatal } from './explain-fatal.ts';
import { fitImage } from './fit-image.ts';
import type { ModelRequest } from './model.ts';
import { ModelCallError, type ModelFatalError } from './model-errors.ts';
import { type Failure, judgeFailure } from './read-failure.ts';
import { shapeCall, shapeReply } from './shape-call.ts';
import { type Streamed, streamOnce } from './stream-once.ts';
import type { Endpoint, Feature } from './vendor.ts';
import { waitFor } from './wait-for.ts';

const MAX_ATTEMPTS = 6;
/** Attempts that got no HTTP error: these are slow, or paid for. */
const MAX_SILENT_ATTEMPTS = 3;
const FIRST_WAIT_MS = 2000;
const LONGEST_WAIT_MS = 600_000;
/** Node's `fetch` gives up by itself at 300 s. */
const STALL_MS = 280_000;
const LOWEST_LIMIT = 1024;

const WITHOUT: Record<Feature, string> = {
  schema: 'rejected structured output, so it is asked for plain JSON',
  vision: "can't see images, so it works from the text alone",
  'stream-options': 'rejected stream_options, so its token counts may be estimates',
  'max-completion-tokens': 'rejected max_completion_tokens, so it is sent max_tokens',
  'cache-hints': 'rejected the hints for prompt caching, so it is sent none',
};

/** For tests. */
export interface Timing {
  /** Multiplies every wait between attempts. */
  timeScale?: number;
  /** How long a server may send nothing. */
  stallMs?: number;
}

export type Attempt = Pick<ModelCall, 'outcome' | 'text' | 'usage' | 'maxTokens' | 'startedAt' | 'durationMs'>;

/** Called before each attempt, which it may delay or forbid. What it returns is called after, with anything charged. */
export type Meter = (request: ModelRequest) => Promise<(attempt?: Attempt) => void>;

export interface Job {
  model: string;
  request: ModelRequest;
  meter: Meter;
  /** Told how long the server wants to be left alone. */
  onRateLimit?: (waitMs: number) => void;
  /** A limit at which this reply was already cut. */
  cutAt?: number;
}

interface Known {
  hasAnswered: boolean;
  lacks: Set<Feature>;
  maxTokens: number;
}

export function replyCut({ label }: ModelRequest, model: string, limit: number): ModelCallError {
  const message = `${model}'s reply to ${label} was cut short, at a limit of ${limit} tokens or at the end of its context. Use a model with more room.`;
  return new ModelCallError('reply-cut', message);
}

async function withFittedImages(request: ModelRequest): Promise<ModelRequest> {
  const messages = request.messages.map(async (message) => ({
    ...message,
    images: await Promise.all((message.images ?? []).map(fitImage)),
  }));
  return { ...request, messages: await Promise.all(messages) };
}

/** One run's dealings with one server: retries, what its models lack, and the failure that ends them. */
export class Connection {
  readonly #known = new Map<string, Known>();
  readonly #said = new Set<string>();
  #fatal?: ModelFatalError;
  /** Pending while a model's first call is waiting for its reply to begin. */
  #firstCall?: Promise<void>;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly timing: Timing = {},
  ) {}

  /** Tries until a reply ends by itself: done, cut or refused. */
  async complete(job: Job, run: Run): Promise<Attempt> {
    const known = this.#known.get(job.model) ?? {
      hasAnswered: false,
      lacks: new Set(),
      maxTokens: Number.POSITIVE_INFINITY,
    };
    this.#known.set(job.model, known);
    const request = await withFittedImages(job.request);

    while (!known.hasAnswered && this.#firstCall) await waitFor(this.#firstCall, run.signal);
    let letOthersGo = () => {};
    if (!known.hasAnswered) {
      this.#firstCall = new Promise((resolve) => {
        letOthersGo = () => {
          letOthersGo = () => {};
          this.#firstCall = undefined;
          resolve();
        };
      });
    }
    try {
      return await this.#retry({ ...job, request }, known, run, () => {
        known.hasAnswered = true;
        letOthersGo();
      });
    } finally {
      letOthersGo();
    }
  }

  async #retry(job: Job, known: Known, run: Run, onBegin: () => void): Promise<Attempt> {
    const { model, cutAt = 0 } = job;
    const failures: Failure[] = [];
    for (;;) {
      run.signal?.throwIfAborted();
      if (this.#fatal) throw this.#fatal;
      const request = { ...job.request, maxTokens: Math.min(job.request.maxTokens, known.maxTokens) };
      if (request.maxTokens <= cutAt) throw replyCut(request, model, cutAt);
      if (request.agent === 'critic' && known.lacks.has('vision')) {
        throw new ModelCallError('no-vision', `${model} can't see images, so it can't be the critic.`);
      }

      const result = await this.#attempt({ ...job, request }, known, run, onBegin);
      if ('outcome' in result) return result;
      run.signal?.throwIfAborted();

      const { failure, sent } = result;
      const verdict = judgeFailure(failure, sent, request.maxTokens);
      if (verdict.kind === 'retry') {
        failures.push(failure);
        await this.#backOff(job, failures, failure, run);
      } else if (verdict.kind === 'lacks') {
        known.lacks.add(verdict.feature);
        this.#sayOnce(run, verdict.feature === 'vision' ? 'warning' : 'info', `${model} ${WITHOUT[verdict.feature]}.`);
      } else if (verdict.kind === 'limit-too-high' && request.maxTokens > LOWEST_LIMIT) {
        known.maxTokens = Math.min(known.maxTokens, verdict.maxTokens ?? Math.floor(request.maxTokens / 2));
        this.#sayOnce(run, 'info', `${model} rejected the limit on its reply's length, so it is given a lower one.`);
      } else if (verdict.kind === 'key-rejected' || verdict.kind === 'no-credit' || verdict.kind === 'unknown-model') {
        this.#fatal ??= explainFatal(verdict.kind, this.endpoint, model, failure);
      } else {
        const code = verdict.kind === 'refusal' ? 'refusal' : 'request-rejected';
        throw new ModelCallError(code, `${model} rejected ${request.label}: ${failure.message}`);
      }
    }
  }

  async #attempt(
    { model, request, meter }: Job,
    known: Known,
    run: Run,
    onBegin: () => void,
  ): Promise<Attempt | { failure: Failure; sent: Feature[] }> {
    const { call, sent } = shapeCall(request, this.endpoint, model, known.lacks);
    const settle = await meter(request);
    const started = new Date();
    let streamed: Streamed;
    try {
      streamed = await streamOnce(this.endpoint, call, {
        stallMs: this.timing.stallMs ?? STALL_MS,
        signal: run.signal,
        onBegin,
      });
    } catch (error) {
      settle();
      throw error;
    }
    const text = shapeReply(streamed.text, request, this.endpoint, call);
    const end = streamed.end === 'done' && !text ? { codes: '', message: 'the reply was empty' } : streamed.end;
    const estimated = streamed.usage.inputTokens === undefined || streamed.usage.outputTokens === undefined;
    const attempt: Attempt = {
      outcome: typeof end === 'string' ? end : 'broken',
      text,
      usage: { ...estimateUsage(request, streamed.text), ...streamed.usage, estimated },
      maxTokens: request.maxTokens,
      startedAt: started.toISOString(),
      durationMs: Math.max(0, Date.now() - started.getTime()),
    };
    settle(streamed.began ? attempt : undefined);
    if (typeof end !== 'string') return { failure: end, sent };
    if (estimated) this.#sayOnce(run, 'info', `${model} reports no token counts, so they are estimated.`);
    return attempt;
  }

  async #backOff({ model, request, onRateLimit }: Job, failures: Failure[], last: Failure, run: Run): Promise<void> {
    const silent = failures.filter(({ status }) => !status).length;
    if (silent === MAX_SILENT_ATTEMPTS && ![...this.#known.values()].some(({ hasAnswered }) => hasAnswered)) {
      this.#fatal ??= explainFatal('server-unreachable', this.endpoint, model, last);
      return;
    }
    const backOffMs = FIRST_WAIT_MS * 2 ** (failures.length - 1) * (1 + Math.random() / 4);
    const waitMs = Math.max(last.retryAfterMs ?? 0, backOffMs);
    const seconds = Math.round(waitMs / 1000);
    const cause = last.status ? `HTTP ${last.status}, ${last.message}` : last.message;
    if (failures.length === MAX_ATTEMPTS || silent === MAX_SILENT_ATTEMPTS || waitMs > LONGEST_WAIT_MS) {
      const why = waitMs > LONGEST_WAIT_MS ? `and asks for a wait of ${seconds} s` : `in ${failures.length} attempts`;
      throw new ModelCallError('retries-used-up', `${model} gave no reply to ${request.label} ${why} (${cause}).`);
    }
    const message = `${request.label} failed (${cause}); trying again in ${seconds} s.`;
    run.onProgress?.({ type: 'notice', level: 'info', message });
    const scaledMs = waitMs * (this.timing.timeScale ?? 1);
    if (last.status === 429) onRateLimit?.(scaledMs);
    // An abort is thrown by the caller, with the signal's own reason.
    await sleep(scaledMs, undefined, { signal: run.signal }).catch(() => {});
  }

  #sayOnce(run: Run, level: 'info' | 'warning', message: string): void {
    if (!this.#said.has(message)) run.onProgress?.({ type: 'notice', level, message });
    this.#said.add(message);
  }
}
