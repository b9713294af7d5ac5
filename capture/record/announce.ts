import type { Run } from '../../formats/progress.ts';
import type { Segment } from '../../formats/timeline.ts';
import type { FootageFacts } from '../cache/footage-cache.ts';

/** Tells the user, once each, where footage holds less than was asked. Cached footage still does, so it tells again. */
export class Announcer {
  private readonly said = new Set<string>();

  footage(run: Run, segment: Segment, { warnings, fallback }: Pick<FootageFacts, 'warnings' | 'fallback'>): void {
    if (fallback) this.warn(run, `Using screenshots, which is several times slower, because ${fallback}.`);
    segment.scenes.forEach((scene, layer) => {
      for (const { message } of warnings[layer] ?? []) this.warn(run, `Scene ${scene}: ${message}`);
    });
  }

  private warn(run: Run, message: string): void {
    if (this.said.has(message)) return;
    this.said.add(message);
    run.onProgress?.({ type: 'notice', level: 'warning', message });
  }
}
