/** Takes over React's scheduler, so that the clock knows for certain when React has nothing left to do. */
export class ReactWork {
  /** Counts every commit, including those that React makes in a microtask. */
  commits = 0;
  private readonly tasks: (() => void)[] = [];

  /** React looks for `setImmediate` and for the developer-tools hook once, as it loads. */
  async whileLoading<Loaded>(load: () => Promise<Loaded>): Promise<Loaded> {
    Object.assign(globalThis, {
      setImmediate: (task: () => void) => this.tasks.push(task),
      __REACT_DEVTOOLS_GLOBAL_HOOK__: { supportsFiber: true, inject: () => 1, onCommitFiberRoot: () => this.commits++ },
    });
    const loaded = await load();
    Reflect.deleteProperty(globalThis, 'setImmediate');
    return loaded;
  }

  get pending(): boolean {
    return this.tasks.length > 0;
  }

  runNext(): void {
    this.tasks.shift()?.();
  }
}
