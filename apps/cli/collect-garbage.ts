import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

let collect: (() => void) | undefined;

/**
 * V8 lets the heap grow to several times what is in use before it collects, and the bundler's native memory waits for
 * that too. It sets a flag of the whole process, so it is for the command line and not the library.
 */
export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('globalThis.gc');
  }
  collect?.();
}
