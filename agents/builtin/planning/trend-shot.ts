import { fitAspect, within } from '../staging/boxes.ts';
import type { FixedShot } from './shot.ts';

const GRAPH = /\b(curve|graph|line)\b/i;
const UP = /\b(up(wards?)?|ris(es|ing)|climb(s|ing)|grow(s|ing)|growth)\b/i;
const DOWN = /\b(down(wards?)?|fall(s|ing)|drop(s|ping)|sink(s|ing)|decay(s|ing)?)\b/i;

/** "A curve that rises": a sketch of its shape, on axes with no figures, since the description gives none. */
export function trendShot(description: string): FixedShot | undefined {
  const rises = UP.test(description);
  if (!GRAPH.test(description) || rises === DOWN.test(description)) return undefined;
  return {
    atMs: 0,
    lastMs: 0,
    name: 'curve',
    draw({ area, cue, busy, id, startMs, endMs }) {
      const box = fitAspect(area, Math.min(1.6, Math.max(1, area.width / area.height)), 680);
      const at = (across: number, down: number) => {
        const { x, y } = within(box, across, down, 0, 0);
        return { x, y };
      };
      const axis = (to: ReturnType<typeof at>) =>
        ({
          type: 'path',
          id: id('axis'),
          path: { kind: 'linear', from: at(0.05, 0.95), to },
          color: 'muted',
          arrow: 'end',
          overlap: true,
          enter: { at: cue(startMs), durationMs: 300 },
        }) as const;
      const [from, to] = rises ? [at(0.1, 0.86), at(0.9, 0.08)] : [at(0.12, 0.1), at(0.92, 0.86)];
      const controls = [/\bcurve\b/i.test(description) ? at(rises ? 0.7 : 0.3, 0.82) : at(0.5, 0.47)];
      const durationMs = Math.round(Math.max(400, Math.min(6000, endMs - startMs - 1200)));
      busy(startMs, startMs + durationMs);
      return [
        axis(at(0.96, 0.95)),
        axis(at(0.05, 0.04)),
        {
          type: 'path',
          id: id('curve'),
          path: { kind: 'bezier', from, to, controls },
          color: 'primary',
          thickness: 14,
          arrow: 'end',
          overlap: true,
          enter: { at: cue(startMs + 200), durationMs, ease: 'linear' },
        },
      ];
    },
  };
}
