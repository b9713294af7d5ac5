import type { ExportProblem } from '../../formats/export-protocol.ts';
import { seconds } from '../../formats/seconds.ts';
import { USE_RENDER } from './browser-problem.ts';

/** Notes something about a scene. `what` follows "Scene 2 at 3.0 s", and `fix` is an order, as in "Remove it". */
export type Report = (code: string, what: string, fix: string, otherWay?: string) => void;

/** The problems found so far, each once for a scene. */
export class ProblemLog {
  private readonly found = new Map<string, ExportProblem>();
  /** Of the frame being played. */
  timeMs = 0;

  get all(): ExportProblem[] {
    return [...this.found.values()];
  }

  add(problem: ExportProblem, key = problem.message): void {
    if (!this.found.has(key)) this.found.set(key, problem);
  }

  about(scene: number): Report {
    return (code, what, fix, otherWay = USE_RENDER) => {
      const { timeMs } = this;
      const message = `Scene ${scene} at ${seconds(timeMs)} ${what}. ${fix}, or ${otherWay}.`;
      this.add({ severity: 'difference', code, message, scene, timeMs }, `${scene} ${what}`);
    };
  }
}
