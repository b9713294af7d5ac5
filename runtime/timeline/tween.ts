import { scriptRun, thisMoment, within } from './moment.ts';
import type { Task } from './run.ts';
import { namedTask, playOut, progressFromNow, toMs } from './timing.ts';
import type { Track } from './track.ts';

/** The callback is tried at this many steps, to learn which signals it sets. */
const PROBES = 48;

/**
 * Lets a callback set signals from a value that runs evenly from 0 to 1. It is called for any moment in any order, so
 * it must do nothing else. A signal that it reads has the value it had at the start, if the callback also sets it.
 *
 * @example
 * yield* tween(2, (value) => ball().position([300 * Math.cos(value * 6.28), 300 * Math.sin(value * 6.28)]));
 */
export function tween(seconds: number, onProgress: (value: number) => void): Task {
  const durationMs = toMs(seconds);
  return namedTask('tween()', function* () {
    const endMs = scriptRun().nowMs + durationMs;
    const progress = progressFromNow(durationMs, 'linear');
    const capture = (value: number, known: Map<object, unknown>) => {
      const captured = new Map(known);
      within({ ...thisMoment(), isScript: false, captured }, () => onProgress(value));
      return captured;
    };
    const probes = Array.from({ length: PROBES + 1 }, (_, step) => capture(step / PROBES, new Map()));
    const tracks = new Set(probes.flatMap((probe) => [...probe.keys()] as Track<unknown>[]));
    const atStart = new Map([...tracks].map((track) => [track, track.read()]));
    const stops = [...tracks].map((track) =>
      track.follow(() => {
        const value = progress();
        const now = capture(value, atStart).get(track);
        const step = Math.floor(value * PROBES);
        // A signal that the callback has stopped setting keeps its last value.
        const last = probes.findLast((probe, index) => index <= step && probe.has(track));
        return now !== atStart.get(track) || !last || last === probes[step] ? now : last.get(track);
      }, endMs),
    );
    yield* playOut(durationMs, ...stops);
  });
}
