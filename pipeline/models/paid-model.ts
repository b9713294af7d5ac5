import { type Attempt, type Connection, type Meter, replyCut } from '../../agents/models/connection.ts';
import type { Model, ModelReply, ModelRequest } from '../../agents/models/model.ts';
import { ModelCallError } from '../../agents/models/model-errors.ts';
import { waitFor } from '../../agents/models/wait-for.ts';
import type { Price } from '../../formats/model-call.ts';
import type { Run } from '../../formats/progress.ts';
import { type Budget, worstCaseUsd } from './budget.ts';
import { type CallLog, requestKey } from './call-log.ts';
import { costUsd } from './prices.ts';
import type { Lane } from './rate-limit.ts';

const HIGHEST_LIMIT = 128_000;

export interface PaidModelParts {
  id: string;
  model: string;
  connection: Connection;
  log: CallLog;
  price?: Price;
  budget?: Budget;
  lane?: Lane;
  fresh: boolean;
}

/** A reply that stopped well short of its limit ran out of context, which a higher limit can't mend. */
function ranOutOfContext({ usage, maxTokens }: Attempt): boolean {
  return !usage.estimated && usage.outputTokens < maxTokens * 0.9;
}

/** A vendor's model behind the log and the budget. Refusals and cut replies are remembered too, as they were paid for. */
export function paidModel({ id, model, connection, log, price, budget, lane, fresh }: PaidModelParts): Model {
  const inFlight = new Map<string, Promise<unknown>>();

  async function answer(request: ModelRequest, key: string, run: Run): Promise<ModelReply> {
    const { agent, label } = request;
    const meter: Meter = async (sent) => {
      const release = price && (await budget?.hold(worstCaseUsd(sent, price), label, run.signal));
      // The turn comes second, so that no call starts in a pause that began while it waited for money.
      const leave = await lane?.enter(run.signal).catch((error: unknown) => {
        release?.(0);
        throw error;
      });
      return (attempt) => {
        leave?.();
        const cost = attempt && price ? costUsd(attempt.usage, price) : null;
        release?.(cost ?? 0);
        if (attempt) log.add({ agent, label, model: id, key, ...attempt, costUsd: cost });
      };
    };
    const job = { model, meter, onRateLimit: (waitMs: number) => lane?.pause(waitMs) };

    const stored = log.find(key, fresh || request.fresh);
    let last: Attempt = stored ?? (await connection.complete({ ...job, request }, run));
    const maxTokens = Math.min(request.maxTokens * 2, HIGHEST_LIMIT);
    if (last.outcome === 'cut' && last.maxTokens < maxTokens && !ranOutOfContext(last)) {
      const message = `The reply to ${label} was cut at ${last.maxTokens} tokens; trying a higher limit.`;
      run.onProgress?.({ type: 'notice', level: 'info', message });
      last = await connection.complete({ ...job, request: { ...request, maxTokens }, cutAt: last.maxTokens }, run);
    }

    const reused = last === stored;
    if (reused) log.reused++;
    if (last.outcome === 'cut') throw replyCut(request, model, last.maxTokens);
    if (last.outcome === 'refused') {
      const said = last.text.replace(/[\s\p{Cc}]+/gu, ' ').slice(-200);
      throw new ModelCallError(
        'refusal',
        `${model} refused ${label}${said && ` ("${said}")`}. Reword it, or use another model.`,
      );
    }
    return { text: last.text, usage: last.usage, reused };
  }

  return {
    id,
    async ask(request, run) {
      run.signal?.throwIfAborted();
      const key = requestKey(id, request);
      for (let twin = inFlight.get(key); twin; twin = inFlight.get(key)) await waitFor(twin, run.signal);
      const reply = answer(request, key, run).finally(() => inFlight.delete(key));
      inFlight.set(
        key,
        reply.catch(() => {}),
      );
      return reply;
    },
  };
}
