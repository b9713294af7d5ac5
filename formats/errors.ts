/** Where a problem is. Each field is given when it applies. */
export interface ErrorPlace {
  file?: string;
  line?: number;
  column?: number;
  scene?: number;
  timeMs?: number;
  /** For `awaiting-reply`: each request's file, and the file to save its reply as. */
  requests?: { request: string; reply: string }[];
}

/**
 * A failure that the user can act on. Its message names the cause and the fix, and is shown without a stack trace.
 *
 * @example
 * try {
 *   await make({ input: 'lesson.md' });
 * } catch (error) {
 *   if (error instanceof ScenewrightError) console.error(error.code, error.message);
 * }
 */
export class ScenewrightError extends Error {
  override readonly name: string = 'ScenewrightError';

  constructor(
    /** A stable kebab-case name for the kind of failure, such as `missing-file` or `build-error`. */
    readonly code: string,
    message: string,
    readonly place: ErrorPlace = {},
    /** 1 when the work failed, 2 for bad usage or input. */
    readonly exitCode: 1 | 2 = 1,
  ) {
    super(message);
  }
}

/** Bad usage or input: the user must change something before running again. */
export class InputError extends ScenewrightError {
  override readonly name: string = 'InputError';

  constructor(code: string, message: string, place: ErrorPlace = {}) {
    super(code, message, place, 2);
  }
}
