import { sum } from './geometry.ts';

/** Centres for things along a line, in their order, each as near as can be to where it wants to be, with none overlapping. */
export function spreadOut(things: readonly { at: number; length: number }[], low: number, high: number): number[] {
  const runs: { start: number; things: (typeof things)[number][] }[] = [];
  const lengthOf = (run: typeof things) => sum(run.map(({ length }) => length));
  for (const thing of things) {
    for (let run = [thing]; ; ) {
      const wanted =
        sum(run.map(({ at, length }, index) => at - length / 2 - lengthOf(run.slice(0, index)))) / run.length;
      const start = Math.max(low, Math.min(wanted, high - lengthOf(run)));
      const last = runs.at(-1);
      if (!last || last.start + lengthOf(last.things) <= start) {
        runs.push({ start, things: run });
        break;
      }
      run = [...last.things, ...run];
      runs.pop();
    }
  }
  return runs.flatMap(({ start, things }) =>
    things.map(({ length }, index) => start + lengthOf(things.slice(0, index)) + length / 2),
  );
}
