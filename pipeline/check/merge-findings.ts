import type { Finding } from '../../formats/report.ts';

/** What the page warns of when a field of the design is wrong. */
const ECHOES: Record<string, RegExp> = { 'missing-cue': /^\S*\.at: /, 'missing-icon': /^\S*\.icon: / };

/** Adds the problems of designs to what was measured. Where both tell of one cause, the design's has the JSON path. */
export function mergeFindings(measured: Finding[], designed: Finding[]): Finding[] {
  const isEcho = ({ rule, scene }: Finding): boolean =>
    designed.some((problem) => problem.scene === scene && ECHOES[rule]?.test(problem.message));
  const renamed = designed.map((problem) => {
    const echo = measured.find(({ rule, scene }) => scene === problem.scene && ECHOES[rule]?.test(problem.message));
    const fix = problem.fix ?? echo?.fix ?? "Correct that field of the scene's design, and run make.";
    return { ...problem, rule: echo?.rule ?? problem.rule, timeMs: echo?.timeMs ?? problem.timeMs, fix };
  });
  return [...measured.filter((finding) => !isEcho(finding)), ...renamed].sort(
    (a, b) => a.scene - b.scene || a.severity.localeCompare(b.severity),
  );
}
