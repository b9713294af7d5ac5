import { ScenewrightError } from '../../formats/errors.ts';

export type FatalCode =
  'missing-key' | 'key-rejected' | 'no-credit' | 'unknown-model' | 'server-unreachable' | 'budget-reached';
export type CallCode = 'reply-cut' | 'refusal' | 'retries-used-up' | 'request-rejected' | 'no-vision';

/** No later call can work either: end the run, and don't fall back. */
export class ModelFatalError extends ScenewrightError {
  override readonly name: string = 'ModelFatalError';

  constructor(
    override readonly code: FatalCode,
    message: string,
  ) {
    super(code, message, {}, code === 'server-unreachable' || code === 'budget-reached' ? 1 : 2);
  }
}

/** This call gave nothing, and asking the same again won't help. Other calls may work: fall back, and say so. */
export class ModelCallError extends ScenewrightError {
  override readonly name: string = 'ModelCallError';

  constructor(
    override readonly code: CallCode,
    message: string,
  ) {
    super(code, message);
  }
}

/** The `files` provider wrote the request. Let other work go on, then list these with `formatAwaiting`. */
export class AwaitingReplyError extends ScenewrightError {
  override readonly name: string = 'AwaitingReplyError';

  constructor(
    readonly label: string,
    readonly requestFile: string,
    readonly replyFile: string,
  ) {
    super('awaiting-reply', `${requestFile} awaits a reply. Save it as ${replyFile}.`, { file: requestFile });
  }
}

/** The reply doesn't hold what was asked for. The message is written to be sent back to the model. */
export class ReplyFormatError extends ScenewrightError {
  override readonly name: string = 'ReplyFormatError';

  constructor(message: string) {
    super('reply-format', message);
  }
}
