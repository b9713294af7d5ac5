export interface FliteRequest {
  id: number;
  args: string[];
  lexicon: string;
  /** An empty folder, the only one that Flite can see. */
  dir: string;
}

export type FliteReply = { id: number; printed: string; wav: Uint8Array } | { id: number; failure: string };

/**
 * The whole of the worker thread. It is sent there as source text, so that it starts alike from TypeScript and from
 * `dist/`: it can use nothing from outside its body, and can name no inner function, which tsx wraps in a helper.
 */
export function fliteThread(): void {
  const fs = process.getBuiltinModule('node:fs');
  const { join } = process.getBuiltinModule('node:path');
  const { WASI } = process.getBuiltinModule('node:wasi');
  const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
  const flite = new WebAssembly.Module(fs.readFileSync(workerData as string));

  parentPort?.on('message', ({ id, args, lexicon, dir }: FliteRequest) => {
    try {
      fs.writeFileSync(join(dir, 'lexicon.txt'), lexicon);
      const log = fs.openSync(join(dir, 'printed.txt'), 'w');
      let status: number;
      try {
        const wasi = new WASI({
          version: 'preview1',
          args: ['flite', ...args, '-add_lex', 'lexicon.txt', '-o', 'speech.wav'],
          preopens: { '.': dir },
          stdout: log,
          stderr: log,
          returnOnExit: true,
        });
        status = wasi.start(new WebAssembly.Instance(flite, wasi.getImportObject() as WebAssembly.Imports));
      } finally {
        fs.closeSync(log);
      }
      const printed = fs.readFileSync(join(dir, 'printed.txt'), 'utf8');
      if (status !== 0) throw new Error(printed.trim() || `exit status ${status}`);
      parentPort.postMessage({ id, printed, wav: fs.readFileSync(join(dir, 'speech.wav')) } satisfies FliteReply);
    } catch (error) {
      parentPort.postMessage({ id, failure: String(error) } satisfies FliteReply);
    }
  });
}
