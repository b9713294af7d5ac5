import type { Repaired } from '../../agents/scene/repair-loop.ts';

/** What ships in place of an agent's work, why, and how to have another go. */
export function describeFailure(outcome: string, agent: string, result: Repaired<unknown>): string {
  const { repairs, failure, isPassing } = result;
  const after = repairs > 0 ? ` after ${repairs} ${repairs === 1 ? 'repair' : 'repairs'}` : '';
  const next = isPassing ? 'The next make asks again.' : 'To try again, revise the scene.';
  return `${outcome}, since the ${agent} failed${after}: ${failure?.replace(/\.?$/, '.')} ${next}`;
}
