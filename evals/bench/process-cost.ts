import { readProc, watchFamily, watchTree } from './process-memory.ts';

const SAMPLE_EVERY_MS = 100;
const TICKS_A_SECOND = 100;

/** A process's own CPU time, and that of the children that it has waited for. */
function cpuSecondsOf(pid: number): number {
  const fields = readProc(pid, 'stat')
    .replace(/^.*\) /s, '')
    .split(' ');
  return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / TICKS_A_SECOND;
}

/** Samples a process and its descendants on Linux, from now until the returned function is called. */
export function meterProcess(pid: number): () => { cpuSeconds: number; peakBytes: number } {
  const [family, memory] = [watchFamily(pid), watchTree(pid)];
  const total = () => family().reduce((sum, each) => sum + cpuSecondsOf(each), 0);
  const cost = { cpuSeconds: 0, peakBytes: 0 };
  let last = total();
  const sample = () => {
    const now = total();
    // A killed browser's helpers are waited for by no one here, so their time leaves the total. It was still spent.
    cost.cpuSeconds += Math.max(0, now - last);
    last = now;
    cost.peakBytes = Math.max(cost.peakBytes, memory().bytes);
  };
  const timer = setInterval(sample, SAMPLE_EVERY_MS);
  return () => {
    clearInterval(timer);
    sample();
    return cost;
  };
}
