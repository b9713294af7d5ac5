import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../../capture/package-root.ts';
import { totalFrames } from '../../../formats/timeline.ts';
import { hashData } from '../../../pipeline/files/hash.ts';
import type { BuiltShow } from '../../../pipeline/show/build-show.ts';
import type { Session } from '../api.ts';
import type { InspectReply, InspectRequest } from './inspect-process.ts';

const SCRIPT = join(packageRoot, 'dist/apps/studio/server/inspect-process.js');
/** A new picture has the machine to itself at first, and a run of saves is inspected once. */
const HEAD_START_MS = 800;
/** The process holds a browser, so it is kept only while edits keep coming. */
const IDLE_MS = 60_000;
const GRACE_MS = 3000;
const THUMBNAIL_EVERY_S = 4;
/** A short show has at least about this many, and no scene has more. */
const THUMBNAILS = 12;

type Moment = InspectRequest['wanted'][number][number];

/** Spread over each scene, clear of its transitions. A name stands for all that the picture depends on, bar the scene's place. */
function planThumbnails({ show: { plan } }: BuiltShow, filesVersion: number): Moment[][] {
  const { scenes, ...common } = plan;
  // Halved in steps, so that retiming one scene seldom changes the moments of the others.
  const halvings = Math.max(0, Math.ceil(Math.log2((THUMBNAIL_EVERY_S * plan.fps * THUMBNAILS) / totalFrames(scenes))));
  const everyFrames = Math.max(1, (THUMBNAIL_EVERY_S * plan.fps) / 2 ** halvings);
  return scenes.map(({ startFrame, ...scene }, index) => {
    const first = scene.transition?.frames ?? 0;
    const length = Math.max(1, scene.frames - first - (scenes[index + 1]?.transition?.frames ?? 0));
    const count = Math.min(THUMBNAILS, Math.ceil(length / everyFrames));
    return Array.from({ length: count }, (_, at) => {
      // Late in its stretch, since a scene builds up from nothing.
      const frame = first + Math.floor((length * (at + 0.8)) / count);
      return { name: hashData([common, scene, frame, filesVersion]), frame: startFrame + frame };
    });
  });
}

/** A show's thumbnails and findings, which follow the picture. */
export class Inspector {
  findings: Session['findings'] = { status: 'checking', items: [] };
  readonly pictures = new Map<string, Uint8Array>();
  private moments: Moment[][] = [];
  private readonly children = new Set<ChildProcess>();
  private child?: ChildProcess;
  private timer?: NodeJS.Timeout;
  private id = 0;

  constructor(private readonly onChange: () => void) {}

  /** Those of a scene that have been taken. */
  thumbnails(scene: number): Moment[] {
    return this.moments[scene]?.filter(({ name }) => this.pictures.has(name)) ?? [];
  }

  inspect(built: BuiltShow, filesVersion: number, settings: Pick<InspectRequest, 'cacheDir' | 'allowHosts'>): void {
    const id = ++this.id;
    // The last show's are kept too, which makes an undo instant.
    const earlier = this.moments.flat();
    this.moments = planThumbnails(built, filesVersion);
    const kept = new Set([...earlier, ...this.moments.flat()].map(({ name }) => name));
    for (const name of this.pictures.keys()) if (!kept.has(name)) this.pictures.delete(name);
    this.findings = { status: 'checking', items: this.findings.items };
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const wanted = this.moments.filter((moments) => moments.some(({ name }) => !this.pictures.has(name)));
      const request: InspectRequest = { id, composition: built.playback.composition, wanted, ...settings };
      this.child ??= this.start();
      this.child.send(request, () => {});
    }, HEAD_START_MS);
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    this.id++;
    this.release();
    await Promise.all([...this.children].map((child) => new Promise((resolve) => child.once('exit', resolve))));
  }

  private start(): ChildProcess {
    const child = fork(SCRIPT, {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const onEnd = () => {
      this.children.delete(child);
      if (this.child !== child) return;
      this.child = undefined;
      if (this.findings.status !== 'checking') return;
      const error = {
        code: 'check-failed',
        message: 'The check was ended before it finished. It runs again at the next change.',
      };
      this.take({ id: this.id, type: 'failed', error });
    };
    this.children.add(child);
    return child
      .on('message', (reply: InspectReply) => this.take(reply))
      .on('exit', onEnd)
      .on('error', onEnd);
  }

  private release(): void {
    const { child } = this;
    this.child = undefined;
    if (child?.connected) child.disconnect();
    setTimeout(() => child?.kill('SIGKILL'), GRACE_MS).unref();
  }

  private take(reply: InspectReply): void {
    if (reply.type === 'thumbnails') for (const { name, png } of reply.pictures) this.pictures.set(name, png);
    else if (reply.id === this.id) {
      this.findings =
        reply.type === 'findings'
          ? { status: 'ready', items: reply.findings }
          : { status: 'failed', items: [], error: reply.error };
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.release(), IDLE_MS);
    }
    this.onChange();
  }
}
