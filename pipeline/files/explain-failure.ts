import { ScenewrightError } from '../../formats/errors.ts';
import { displayPath, errorCode } from './paths.ts';

const NOT_ALLOWED = { cause: 'permission was denied', fix: 'Change its permissions, or use another place.' };
const FULL = { cause: 'the disk is full', fix: 'Free some space and run again; finished work is kept.' };
const TOO_LARGE = { cause: 'it is larger than files may be here', fix: 'Use another disk, or raise `ulimit -f`.' };
const TOO_MANY = { cause: 'too many files are open', fix: 'Close other programs, or raise `ulimit -n`.' };
const NOT_A_FOLDER = { cause: 'a file stands where a folder is needed', fix: 'Move that file, or use another path.' };

const FILE_FAULTS: Record<string, { cause: string; fix: string }> = {
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EROFS: { cause: 'the disk is read-only', fix: 'Use another place.' },
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: TOO_LARGE,
  EISDIR: { cause: 'it is a folder, where a file is needed', fix: 'Move that folder, or use another path.' },
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  ENOENT: { cause: 'it does not exist, or cannot be created there', fix: 'Check the path.' },
  ENAMETOOLONG: { cause: 'the name is too long', fix: 'Use a shorter one.' },
  ELOOP: { cause: 'its symbolic links form a loop', fix: 'Mend the link.' },
  EBUSY: { cause: 'another program has it open', fix: 'Close that program and run again.' },
  EMFILE: TOO_MANY,
  ENFILE: TOO_MANY,
};

const MACHINE_FAULTS = [FULL, TOO_LARGE, TOO_MANY];

/** A file-system error in plain words. Any other error is returned as it is. */
export function explainFailure(error: unknown): unknown {
  const fault = FILE_FAULTS[errorCode(error) ?? ''];
  if (!fault || !(error instanceof Error) || !('syscall' in error)) return error;
  const file = 'path' in error && typeof error.path === 'string' ? displayPath(error.path) : undefined;
  const message = `Cannot use ${file ?? 'a file'}: ${fault.cause}. ${fault.fix}`;
  return new ScenewrightError('file-system', message, { file }, MACHINE_FAULTS.includes(fault) ? 1 : 2);
}
