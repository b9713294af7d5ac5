import { estimateUsage } from '../../agents/models/estimate-tokens.ts';
import { stripThinking } from '../../agents/models/extract.ts';
import type { Model, ModelReply, ModelRequest } from '../../agents/models/model.ts';
import { AwaitingReplyError } from '../../agents/models/model-errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import { type CallLog, labelName, requestKey } from './call-log.ts';
import { RequestFolder } from './request-folder.ts';

/** The `files` provider: a person or a coding agent carries each request to a model, and saves its reply. */
export class FilesModel implements Model {
  readonly id = 'files';
  readonly awaiting: AwaitingReplyError[] = [];
  readonly #requests: RequestFolder;
  /** The names of the requests that this run needs. */
  readonly #needed = new Set<string>();

  constructor(
    private readonly folder: ProjectFolder,
    private readonly log: CallLog,
    private readonly fresh: boolean,
  ) {
    this.#requests = new RequestFolder(folder);
  }

  async ask(request: ModelRequest, run: Run): Promise<ModelReply> {
    run.signal?.throwIfAborted();
    const key = requestKey(this.id, request);
    const fresh = this.fresh || request.fresh;
    const label = labelName(request.label);
    const name = this.#requests
      .names()
      .find((each) => each.split('.')[0] === label && this.#requests.keyOf(each) === key);
    if (!name) {
      const stored = this.log.find(key, fresh);
      if (!stored) throw this.#await(this.#freeName(label, run), key, request);
      this.log.reused++;
      return { text: stored.text, usage: stored.usage, reused: true };
    }

    this.#needed.add(name);
    const [reply, other] = this.#requests.replies(name);
    if (!reply) throw this.#await(name, key, request);
    if (other) {
      const message = `${name} has more than one reply; using the newest, ${this.folder.name(reply.file)}.`;
      run.onProgress?.({ type: 'notice', level: 'info', message });
    }
    const text = stripThinking(reply.text);
    const usage = estimateUsage(request, reply.text);
    const reused = this.log.find(key)?.text === text;
    if (reused && fresh && !this.log.find(key, true)) {
      this.#retire(name, 'is asked afresh', run);
      throw this.#await(name, key, request);
    }
    if (reused) this.log.reused++;
    else {
      const { agent, maxTokens } = request;
      const times = { startedAt: new Date().toISOString(), durationMs: 0 };
      const call = { agent, label: request.label, model: this.id, key, ...times, maxTokens, usage, text };
      this.log.add({ ...call, outcome: 'done', costUsd: null });
    }
    return { text, usage, reused };
  }

  /** Marks unanswered requests that this run didn't ask, and points out replies that match no request. */
  close(run: Run): void {
    for (const name of this.#requests.names()) {
      if (!this.#needed.has(name) && !this.#requests.replies(name).length) this.#requests.markNotNeeded(name);
    }
    for (const file of this.#requests.strayReplies()) {
      const message = `${this.folder.name(file)} was not read: no current request asks for a reply of that name.`;
      run.onProgress?.({ type: 'notice', level: 'info', message });
    }
  }

  #await(name: string, key: string, request: ModelRequest): AwaitingReplyError {
    this.#needed.add(name);
    this.#requests.write(name, key, request);
    const path = (ending: string) => this.folder.name(`requests/${name}${ending}`);
    const error = new AwaitingReplyError(request.label, path('.md'), path('.reply.md'));
    this.awaiting.push(error);
    return error;
  }

  #freeName(label: string, run: Run): string {
    for (let version = 1; ; version++) {
      const name = version === 1 ? label : `${label}.v${version}`;
      if (this.#needed.has(name) || this.#requests.wasWithdrawn(name)) continue;
      this.#retire(name, this.#requests.keyOf(name) ? 'has changed' : 'had a reply but no request to match it to', run);
      if (!this.#requests.wasWithdrawn(name)) return name;
    }
  }

  #retire(name: string, why: string, run: Run): void {
    const keptIn = this.#requests.retire(name);
    const message =
      keptIn && `${name} ${why}, and needs a new reply. The earlier one is kept in ${this.folder.name(keptIn)}.`;
    if (message) run.onProgress?.({ type: 'notice', level: 'info', message });
  }
}
