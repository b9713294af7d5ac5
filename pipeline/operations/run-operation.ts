import { clearScratchFolders } from '../../capture/files/scratch.ts';
import { InputError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import { explainFailure } from '../files/explain-failure.ts';
import { checkOptions, type OptionSet } from '../options/option.ts';
import { RunLog } from '../run-log.ts';
import type { Shared } from './shared.ts';

/** What every operation does at its edge: check the call, and put failures in plain words. */
export async function runOperation<Result>(
  set: OptionSet,
  call: Run & { input: string },
  work: (log: RunLog) => Promise<Result>,
  shared?: Shared,
): Promise<Result> {
  if (typeof call !== 'object' || call === null) {
    throw new InputError('bad-option', "Expected an object of options, such as { input: 'lesson.md' }.");
  }
  const { input, signal, onProgress, ...options } = call;
  if (typeof input !== 'string' || !input.trim())
    throw new InputError('bad-option', 'The input is empty; expected a path.');
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new InputError('bad-option', 'signal: expected an AbortSignal.');
  }
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new InputError('bad-option', 'onProgress: expected a function.');
  }
  checkOptions(set, options);
  try {
    signal?.throwIfAborted();
    await clearScratchFolders();
    return await work(new RunLog({ signal, onProgress }, shared));
  } catch (error) {
    throw signal?.aborted ? signal.reason : explainFailure(error);
  }
}
