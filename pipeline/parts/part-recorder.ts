import { SharedBrowser } from '../../capture/browser/shared-browser.ts';
import type { Part } from '../../capture/capture-session.ts';
import type { Order } from '../../formats/farm.ts';
import type { Run } from '../../formats/progress.ts';
import type { Segment } from '../../formats/timeline.ts';
import { withCapture } from '../operations/with-capture.ts';

export type { Part };

/** A copy of a project that starts empty. */
export interface PartialProject {
  root: string;
  /** Resolves once the file is in `root`, or is known not to be in the project. */
  fetchFile(file: string): Promise<void>;
}

/** Records and joins the parts of orders, and keeps its browsers warm between them. */
export class PartRecorder {
  private readonly browser = new SharedBrowser();

  async record(order: Order, project: PartialProject, { segment, path }: { segment: Segment; path: string }, run: Run) {
    const { capture, allowHosts, sources } = order;
    const { root, fetchFile } = project;
    await Promise.all(segment.scenes.flatMap((scene) => sources[scene] ?? []).map(fetchFile));
    return withCapture({ capture, allowHosts, browser: this.browser }, (session) =>
      session.recordPart({ ...order.composition, root, fetchFile }, segment, path, run),
    );
  }

  async join(order: Order, { root, fetchFile }: PartialProject, parts: Part[], output: string, run: Run) {
    const played = parts.flatMap(({ facts }) => facts.sounds.flat().map(({ file }) => file));
    await Promise.all([...order.tracks, ...played].map(fetchFile));
    return withCapture({}, (session) => session.joinParts({ ...order.composition, root }, parts, { output }, run));
  }

  close(): Promise<void> {
    return this.browser.close();
  }
}
