import { useTimeValue } from '../scene/hooks.ts';

/**
 * Milliseconds since the start of the enclosing `Sequence` or round of a `Loop`, held by a `Freeze`. Outside them all it
 * is the scene's time. The component renders whenever it changes.
 *
 * @example
 * const angle = (useKitTime() / 1000) * 90;
 */
export function useKitTime(): number {
  return useTimeValue((timeMs) => timeMs);
}
