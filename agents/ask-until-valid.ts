import type { Run } from '../formats/progress.ts';
import type { Model, ModelMessage, ModelRequest } from './models/model.ts';
import { ModelCallError, ReplyFormatError } from './models/model-errors.ts';
import { loadPrompt } from './prompt.ts';

/** What a program makes of one reply. */
export interface Verdict<Value> {
  /** Left out if the reply can't be used at all. */
  value?: Value;
  /** What to mend, in words for the model. None ends the loop. */
  faults: string[];
  /** Ranks usable attempts: the lowest is kept. By default, the number of faults. */
  penalty?: number;
  /** Ends the loop, though faults remain. */
  isFinal?: boolean;
}

export interface Answer<Value> {
  /** The best attempt, if any could be used. */
  value?: Value;
  /** What is wrong with that attempt, or why there is none. */
  faults: string[];
  repairs: number;
  /** The service was at fault, so another run may do better. */
  isPassing?: boolean;
}

export interface Asking<Value> {
  model: Model;
  request: ModelRequest;
  /** The most repairs to ask for. */
  rounds: number;
  /** May throw a `ReplyFormatError`, which counts as a fault. */
  judge(reply: string): Verdict<Value> | Promise<Verdict<Value>>;
}

async function verdictOn<Value>(reply: string, judge: Asking<Value>['judge']): Promise<Verdict<Value>> {
  try {
    return await judge(reply);
  } catch (error) {
    if (error instanceof ReplyFormatError) return { faults: [error.message] };
    throw error;
  }
}

/**
 * Asks, judges, and sends the faults back, keeping the best attempt. A call that fails ends the loop with what there
 * is. Errors that must stop the run, and the wait for a reply in a file, are thrown.
 */
export async function askUntilValid<Value>(
  { model, request, rounds, judge }: Asking<Value>,
  run: Run,
): Promise<Answer<Value>> {
  let best: { value: Value; faults: string[]; penalty: number } | undefined;
  let next = request;
  for (let repairs = 0; ; repairs++) {
    const end = (faults: string[]) => ({ value: best?.value, faults: best?.faults ?? faults, repairs });
    let reply: string;
    try {
      reply = (await model.ask(next, run)).text;
    } catch (error) {
      if (!(error instanceof ModelCallError)) throw error;
      return { ...end([error.message]), isPassing: /^(retries-used-up|request-rejected)$/.test(error.code) };
    }
    const { value, faults, penalty = faults.length, isFinal } = await verdictOn(reply, judge);
    if (value !== undefined && (!best || penalty < best.penalty || faults.length === 0)) {
      best = { value, faults, penalty };
    }
    if (faults.length === 0 || isFinal || repairs === rounds) return end(faults);

    const round = repairs + 1;
    const text = loadPrompt('repair').fill('repair', { faults: faults.map((fault) => `- ${fault}`), round, rounds });
    // Only the latest attempt is sent, so a repair costs the same in every round.
    const messages: ModelMessage[] = [
      ...request.messages,
      { role: 'assistant', text: reply.trim() || '(nothing)' },
      { role: 'user', text },
    ];
    next = { ...request, label: `${request.label}-repair-${round}`, messages };
  }
}
