export interface FliteRequest {
  id: number;
  args: string[];
  /** The text of the only file that Flite can read. */
  lexicon: string;
}

export type FliteReply = { id: number; printed: string; wav: Uint8Array } | { id: number; failure: string };

/**
 * The whole of the worker thread. It is sent there as source text, so that it starts alike from TypeScript and from
 * `dist/`: it can use nothing from outside its body, and its inner functions are methods or have no name, since tsx
 * wraps any other in a helper.
 *
 * Flite's few WASI calls are answered here, in memory. `node:wasi` is no sandbox, needs a real folder, and never
 * closes that folder's descriptor.
 */
export function fliteThread(): void {
  const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
  // The first thread is given a path, and hands back the module for later ones.
  const flite: WebAssembly.Module =
    typeof workerData === 'string'
      ? new WebAssembly.Module(process.getBuiltinModule('node:fs').readFileSync(workerData))
      : workerData;
  parentPort?.postMessage(flite);
  const [FOLDER, LEXICON, WAV] = [3, 4, 5];
  const [OK, BAD_DESCRIPTOR, NO_SUCH_FILE, NOT_SEEKABLE] = [0, 8, 44, 70];

  const MOST_REUSED_BYTES = 100e6;
  const PAGE_BYTES = 65_536;

  // A new instance costs more than a short sentence does, so one is used again, with its memory as it first was.
  // Each run's heap lies above the last one's, so it is replaced once it has grown.
  let instance: WebAssembly.Instance | undefined;
  let pristine: Buffer | undefined;
  let calls: Record<string, (...args: never[]) => number> = {};
  const imports = Object.fromEntries(
    WebAssembly.Module.imports(flite).map(({ name }) => [name, (...args: never[]) => calls[name]?.(...args)]),
  );

  parentPort?.on('message', ({ id, args, lexicon }: FliteRequest) => {
    const argv = ['flite', ...args, '-add_lex', 'lexicon', '-o', 'wav'].map((arg) => Buffer.from(`${arg}\0`));
    const printed: Buffer[] = [];
    const wav: Buffer[] = [];
    let unread = Buffer.from(lexicon);

    const memory = {
      /** Taken afresh each time, since growing the memory detaches its buffer. */
      at(pointer: number, length?: number): Buffer {
        return Buffer.from(
          (instance?.exports.memory as WebAssembly.Memory | undefined)?.buffer ?? new ArrayBuffer(0),
          pointer,
          length,
        );
      },
      put(pointer: number, value: number): number {
        memory.at(pointer).writeUInt32LE(value);
        return OK;
      },
      vectors(pointer: number, count: number): Buffer[] {
        const list = memory.at(pointer);
        return Array.from({ length: count }, (_, i) =>
          memory.at(list.readUInt32LE(i * 8), list.readUInt32LE(i * 8 + 4)),
        );
      },
    };
    const wasi = {
      args_sizes_get(count: number, bytes: number) {
        memory.put(count, argv.length);
        return memory.put(bytes, Buffer.concat(argv).length);
      },
      args_get(pointers: number, text: number) {
        let next = text;
        for (const [index, arg] of argv.entries()) {
          memory.put(pointers + index * 4, next);
          next += arg.copy(memory.at(next));
        }
        return OK;
      },
      clock_time_get(_clock: number, _precision: bigint, time: number) {
        memory.at(time, 8).fill(0);
        return OK;
      },
      fd_prestat_get(fd: number, prestat: number) {
        if (fd !== FOLDER) return BAD_DESCRIPTOR;
        memory.put(prestat, 0);
        return memory.put(prestat + 4, '.'.length);
      },
      fd_prestat_dir_name(_fd: number, name: number) {
        memory.at(name).write('.');
        return OK;
      },
      /** A folder or a regular file, with no flags and every right. */
      fd_fdstat_get(fd: number, stat: number) {
        memory.at(stat, 24).fill(0).fill(0xff, 8)[0] = fd === FOLDER ? 3 : 4;
        return OK;
      },
      path_open(_fd: number, _flags: number, path: number, length: number, ...rest: unknown[]) {
        const name = memory.at(path, length).toString();
        if (name !== 'lexicon' && name !== 'wav') return NO_SUCH_FILE;
        return memory.put(Number(rest.at(-1)), name === 'wav' ? WAV : LEXICON);
      },
      fd_read(fd: number, vectors: number, count: number, bytes: number) {
        if (fd !== LEXICON) return BAD_DESCRIPTOR;
        const before = unread.length;
        for (const target of memory.vectors(vectors, count)) unread = unread.subarray(unread.copy(target));
        return memory.put(bytes, before - unread.length);
      },
      fd_write(fd: number, vectors: number, count: number, bytes: number) {
        const written = Buffer.concat(memory.vectors(vectors, count));
        (fd === WAV ? wav : printed).push(written);
        return memory.put(bytes, written.length);
      },
      fd_seek() {
        return NOT_SEEKABLE;
      },
      fd_fdstat_set_flags() {
        return OK;
      },
      fd_close() {
        return OK;
      },
      proc_exit(status: number) {
        throw new Error(`exit status ${status} ${Buffer.concat(printed)}`);
      },
    };

    try {
      calls = wasi;
      if (instance && pristine && memory.at(0).length < MOST_REUSED_BYTES) {
        memory.at(pristine.length).fill(0);
        pristine.copy(memory.at(0));
      } else {
        instance = new WebAssembly.Instance(flite, { wasi_snapshot_preview1: imports });
        if (!pristine) {
          // Not from malloc, which gives each new thread an arena of its own, and would keep this much in every one.
          pristine = Buffer.from(new WebAssembly.Memory({ initial: memory.at(0).length / PAGE_BYTES }).buffer);
          memory.at(0).copy(pristine);
        }
      }
      (instance.exports._start as () => void)();
      const reply: FliteReply = { id, printed: Buffer.concat(printed).toString(), wav: Buffer.concat(wav) };
      parentPort.postMessage(reply);
    } catch (error) {
      instance = undefined;
      parentPort.postMessage({ id, failure: String(error) } satisfies FliteReply);
    }
  });
}
