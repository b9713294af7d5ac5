import { centreOf, heightOf, unite, widthOf } from './geometry.ts';
import type { Moment } from './moment.ts';
import { HIDDEN_REACH } from './read-pixels.ts';
import { UNREADABLE_CONTRAST } from './rules/legibility.ts';
import { type History, type SceneFinding, type Sighting, toBox } from './sighting.ts';
import { SETTLE_MS, type Track } from './tracks.ts';

/** A settled fault that is over sooner than this is a pause within a move. */
const LEAST_HOLD_MS = 600;
/** What moves past a text for longer than this is not just passing. */
const LONGEST_PASS_MS = 2500;
const NEAR_PEAK = 0.8;

interface Entry extends Sighting {
  timeMs: number;
  isSettled: boolean;
  opacities: number[];
}

interface Fault {
  entry: Entry;
  durationMs: number;
}

const spanOf = (run: Entry[]): number => (run.at(-1)?.timeMs ?? 0) - (run[0]?.timeMs ?? 0);

/** Gathers sightings, and with hindsight makes one finding of each fault that a viewer would notice. */
export class Ledger {
  private readonly entries = new Map<string, Entry[]>();
  private readonly histories = new Map<Track, History>();
  private lastMs = 0;

  constructor(private readonly stepMs: number) {}

  note({ timeMs, texts }: Moment, sightings: Sighting[]): void {
    this.lastMs = timeMs;
    for (const { track, glyphs, seen, reading, sizePx } of texts) {
      const history = this.historyOf(track);
      history.opacities.push(track.thing.opacity);
      history.largestPx = Math.max(history.largestPx, sizePx);
      const cells = reading?.cells ?? [];
      const clear = cells.filter(({ contrast, reach }) => contrast >= UNREADABLE_CONTRAST && reach >= HIDDEN_REACH);
      if (seen.length === glyphs.length && clear.length > 0.85 * cells.length) {
        history.readable = { fromMs: history.readable?.fromMs ?? timeMs, toMs: timeMs };
      }
    }
    for (const sighting of sightings) {
      const { rule, subjects, isPassing } = sighting;
      const key = `${rule} ${subjects.map(({ id }) => id).sort()}`;
      const isSettled = !isPassing && subjects.every((track) => track.isSettled);
      const opacities = subjects.map(({ thing }, index) => (index === 0 && sighting.opacity) || thing.opacity);
      const entries = this.entries.get(key) ?? [];
      this.entries.set(key, entries);
      entries.push({ ...sighting, timeMs, isSettled, opacities });
    }
  }

  findings(): SceneFinding[] {
    const faults = [...this.entries.values()].flatMap((entries) => this.judge(entries) ?? []);
    const groups: Fault[][] = [];
    for (const fault of faults) {
      const { rule, severity, cause, message } = fault.entry;
      const group = groups.find(([first]) => {
        const other = first?.entry;
        if (other?.rule !== rule || other.severity !== severity) return false;
        return other.message === message || (cause != null && other.cause === cause);
      });
      if (group) group.push(fault);
      else groups.push([fault]);
    }
    return groups.map((group) => this.describe(group));
  }

  private describe(group: Fault[]): SceneFinding {
    const [{ entry, durationMs }, ...rest] = group as [Fault, ...Fault[]];
    const { rule, severity, timeMs, element, fix } = entry;
    const others = [...new Set(rest.map((fault) => fault.entry.element))].filter((name) => name !== element);
    const more = others.length > 3 ? ` and ${others.length - 3} more` : '';
    const also = others.length > 0 ? ` The same goes for ${others.slice(0, 3).join(', ')}${more}.` : '';
    const box = toBox(unite(group.filter((fault) => fault.entry.timeMs === timeMs).map((fault) => fault.entry.box)));
    return { rule, severity, timeMs, durationMs, element, box, message: entry.message + also, fix };
  }

  private judge(all: Entry[]): Fault | undefined {
    const entries = all.filter(({ isMeant, subjects, timeMs }) => !isMeant?.(this.historyOf(subjects[0]), timeMs));
    const runs = this.runsOf(entries).filter((run) => !this.crossesEdge(run));
    const lasting = runs.flat();
    for (const candidates of [lasting.filter(({ severity }) => severity === 'error'), lasting]) {
      const held = this.runsOf(candidates.filter(({ isSettled }) => isSettled)).filter(
        (run) => spanOf(run) + SETTLE_MS >= LEAST_HOLD_MS || run.at(-1)?.timeMs === this.lastMs,
      );
      const entry = held.sort((a, b) => spanOf(b) - spanOf(a))[0]?.[0] ?? this.judgeMoving(candidates);
      if (!entry) continue;
      const durationMs = this.runsOf(candidates).reduce(
        (sum, run) => sum + spanOf(run) + (run[0]?.isSettled ? SETTLE_MS : 0) + this.stepMs / 2,
        0,
      );
      return { entry, durationMs: Math.min(durationMs, this.lastMs + this.stepMs / 4) };
    }
    return undefined;
  }

  /** What never settles is at fault if it is so for most of its life, or again and again. Fades don't count. */
  private judgeMoving(all: Entry[]): Entry | undefined {
    const entries = all.filter(({ subjects, opacities }) =>
      subjects.every((track, index) => (opacities[index] ?? 0) >= NEAR_PEAK * track.peakOpacity),
    );
    const [first] = entries;
    if (!first || entries.length < 4) return undefined;
    const lives = first.subjects.flatMap((track) => {
      const opacities = this.histories.get(track)?.opacities;
      return opacities ? [opacities.filter((opacity) => opacity >= NEAR_PEAK * track.peakOpacity).length] : [];
    });
    const share = entries.length / Math.min(...lives);
    const runs = this.runsOf(entries);
    const lingers = first.isPassing && runs.some((run) => spanOf(run) >= LONGEST_PASS_MS);
    return share >= 0.75 || (share >= 0.4 && runs.length >= 3) || lingers ? first : undefined;
  }

  private crossesEdge(run: Entry[]): boolean {
    const [first, last] = [run[0], run.at(-1)];
    if (!first?.edge || !last) return false;
    const extentPx = Math.min(first.edge === 'x' ? widthOf(first.box) : heightOf(first.box), spanOf(run) / 10);
    const travelPx = Math.abs(centreOf(last.box)[first.edge] - centreOf(first.box)[first.edge]);
    const keepsSize = Math.abs(widthOf(last.box) - widthOf(first.box)) < travelPx;
    return keepsSize && travelPx > 0.6 * extentPx && !run.some((entry, index) => this.rests(entry, run[index + 2]));
  }

  private rests(entry: Entry, later: Entry | undefined): boolean {
    return later !== undefined && Math.hypot(later.box.left - entry.box.left, later.box.top - entry.box.top) < 0.5;
  }

  private runsOf(entries: Entry[]): Entry[][] {
    const runs: Entry[][] = [];
    for (const entry of entries) {
      const run = runs.at(-1);
      if (run && entry.timeMs - (run.at(-1)?.timeMs ?? 0) < 1.6 * this.stepMs) run.push(entry);
      else runs.push([entry]);
    }
    return runs;
  }

  private historyOf(track: Track): History {
    const history = this.histories.get(track) ?? { opacities: [], largestPx: 0 };
    if (track.thing.kind === 'text') this.histories.set(track, history);
    return history;
  }
}
