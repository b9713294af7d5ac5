import type { Canvas, Move } from '../planning/shot.ts';
import { act, type Mover, resize } from './cast.ts';

const SMALL = 0.6;
const SPIN_MS = 1600;

const MARKS: Partial<Record<Move['kind'], string>> = {
  heat: 'fluent-emoji-flat:fire',
  cool: 'fluent-emoji-flat:snowflake',
  rise: 'fluent-emoji-flat:up-arrow',
  fall: 'fluent-emoji-flat:down-arrow',
};

/** What marks a change that a picture can't show by itself. */
export function markOf({ kind }: Move): string | undefined {
  return MARKS[kind];
}

/** A thing that will grow starts small, so that it never outgrows its place. */
export function prepare(mover: Mover, moves: readonly Move[], atMs: number, { cue, startMs }: Canvas): void {
  if (moves.find(({ kind }) => kind === 'grow' || kind === 'shrink')?.kind !== 'grow') return;
  const isNew = !mover.element.carry && !mover.element.actions;
  resize(mover, SMALL, cue(isNew ? startMs : atMs), isNew ? 0 : 400);
}

/** Acts out a verb on the spot. */
export function actInPlace(mover: Mover, { kind, atMs }: Move, { cue, endMs }: Canvas): void {
  const { element } = mover;
  const at = cue(atMs);
  const repeat = (effect: 'shake' | 'pulse', times: number, durationMs: number) => {
    for (let ms = atMs; ms < Math.min(atMs + times * durationMs, endMs - durationMs); ms += durationMs)
      act(element, { do: 'emphasize', effect, at: cue(ms), durationMs });
  };
  if (kind === 'grow' || kind === 'shrink') resize(mover, kind === 'grow' ? 1 : SMALL * mover.share, at, 1100);
  else if (kind === 'shake') repeat('shake', 3, 500);
  else if (kind === 'beat') repeat('pulse', 4, 600);
  else if (kind === 'spin' && endMs - atMs > SPIN_MS)
    act(element, { do: 'loop', effect: 'spin', at, until: cue(endMs), periodMs: SPIN_MS });
  else if (kind === 'heat' || kind === 'cool') {
    act(element, { do: 'recolor', to: kind === 'heat' ? 'negative' : 'primary', at });
    act(element, { do: 'emphasize', effect: 'glow', at });
  } else act(element, { do: 'emphasize', effect: 'hop', at });
}
