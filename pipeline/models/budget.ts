import { estimateUsage } from '../../agents/models/estimate-tokens.ts';
import type { ModelRequest } from '../../agents/models/model.ts';
import { ModelFatalError } from '../../agents/models/model-errors.ts';
import { waitFor } from '../../agents/models/wait-for.ts';
import type { Price } from '../../formats/model-call.ts';
import { formatUsd } from './prices.ts';

/** Code and numbers take far more tokens than the estimate, which suits prose. */
const INPUT_MARGIN = 2;
/** The vendor's own preamble. */
const HIDDEN_TOKENS = 1000;

/** The most that a call should cost: nothing read from the cache, and a reply that runs to its limit. */
export function worstCaseUsd(request: ModelRequest, { input, output, cacheWrite = input }: Price): number {
  const inputTokens = estimateUsage(request, '').inputTokens * INPUT_MARGIN + HIDDEN_TOKENS;
  return (inputTokens * Math.max(input, cacheWrite) + request.maxTokens * output) / 1e6;
}

/** What one run may spend. Each call in flight holds its worst case until its real cost is known. */
export class Budget {
  #spentUsd = 0;
  readonly #holds = new Map<Promise<void>, number>();
  #reached?: ModelFatalError;

  /** What is spent counts against `whole` too. With no limit, it only counts. */
  constructor(
    private readonly limitUsd = Number.POSITIVE_INFINITY,
    private readonly whole?: Budget,
  ) {}

  get isLimited(): boolean {
    return Number.isFinite(this.limitUsd) || Boolean(this.whole?.isLimited);
  }

  get spentUsd(): number {
    return this.#spentUsd;
  }

  /** Waits for room. It gives up only when no call is in flight, so stopping the run loses nothing that was paid for. */
  async hold(usd: number, label: string, signal?: AbortSignal): Promise<(costUsd: number) => void> {
    while (!this.#reached && this.#committedUsd() + usd > this.limitUsd) {
      if (this.#holds.size) await waitFor(Promise.race(this.#holds.keys()), signal);
      else {
        this.#reached = new ModelFatalError(
          'budget-reached',
          `Stopped before the budget of ${formatUsd(this.limitUsd)}: this run has spent ${formatUsd(this.#spentUsd)}, and ${label} ` +
            `could cost up to ${formatUsd(usd)}. Run again with a --budget above that to carry on; no reply is paid for twice.`,
        );
      }
    }
    if (this.#reached) throw this.#reached;
    let release = () => {};
    const settled = new Promise<void>((resolve) => {
      release = resolve;
    });
    this.#holds.set(settled, usd);
    const settle = (costUsd: number) => {
      this.#spentUsd += costUsd;
      this.#holds.delete(settled);
      release();
    };
    const settleWhole = await this.whole?.hold(usd, label, signal).catch((error: unknown) => {
      settle(0);
      throw error;
    });
    return (costUsd) => {
      settleWhole?.(costUsd);
      settle(costUsd);
    };
  }

  #committedUsd(): number {
    return [...this.#holds.values()].reduce((sum, usd) => sum + usd, this.#spentUsd);
  }
}
