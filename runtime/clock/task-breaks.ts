import { watchMembers } from '../scene/change-watcher.ts';
import { real } from './real.ts';

/**
 * The breaks in which a scene's promises settle. In an ordinary one the browser also lays out and paints the page, which
 * a recording would have it do again for the finished frame. An urgent one gives it no turn.
 */
export class TaskBreaks {
  /** Whoever sets this must leave an ordinary break between frames, or nothing else would arrive. */
  areUrgent = false;
  private postsMessages = false;

  constructor() {
    // A scene's own messages keep their place among ordinary tasks, and urgent ones would overtake them.
    const note = (): void => {
      this.postsMessages = true;
    };
    for (const owner of [window, MessagePort.prototype]) watchMembers(owner, ['postMessage'], note);
    if ('scheduler' in globalThis) watchMembers(Object.getPrototypeOf(scheduler), ['postTask', 'yield'], note);
  }

  take(): Promise<void> {
    return this.areUrgent && !this.postsMessages ? real.urgentTask() : real.task();
  }
}
