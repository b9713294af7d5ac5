import { type Accounting, AGENT_NAMES, type ModelCall, type Spending } from '../../formats/model-call.ts';
import type { CallLog } from './call-log.ts';

function spendingOf(calls: ModelCall[], videoMs?: number): Spending {
  const sum = (of: (call: ModelCall) => number) => calls.reduce((total, call) => total + of(call), 0);
  const tokens = {
    inputTokens: sum(({ usage }) => usage.inputTokens),
    cachedTokens: sum(({ usage }) => usage.cachedTokens),
    cacheWriteTokens: sum(({ usage }) => usage.cacheWriteTokens),
    outputTokens: sum(({ usage }) => usage.outputTokens),
  };
  const all = Object.values(tokens).reduce((total, count) => total + count);
  const priced = calls.every(({ costUsd }) => costUsd !== null);
  return {
    calls: calls.length,
    ...tokens,
    estimated: calls.some(({ usage }) => usage.estimated),
    costUsd: priced ? Number(sum(({ costUsd }) => costUsd ?? 0).toFixed(6)) : null,
    durationMs: sum(({ durationMs }) => durationMs),
    tokensPerMinute: videoMs ? Math.round((all * 60_000) / videoMs) : null,
  };
}

/** Counts every run, since a video that was resumed took all of them to finish. */
export function account(log: CallLog, videoMs?: number): Accounting {
  const all = [...log.earlier, ...log.thisRun];
  const agents = AGENT_NAMES.flatMap((agent) => {
    const calls = all.filter((call) => call.agent === agent);
    const models = [...new Set(calls.map(({ model }) => model))];
    return calls.length ? [{ agent, models, ...spendingOf(calls, videoMs) }] : [];
  });
  const { calls, costUsd } = spendingOf(log.thisRun);
  return { agents, total: spendingOf(all, videoMs), thisRun: { calls, reused: log.reused, costUsd } };
}
