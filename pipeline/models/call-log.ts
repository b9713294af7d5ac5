import type { ModelRequest } from '../../agents/models/model.ts';
import { InputError } from '../../formats/errors.ts';
import { type ModelCall, modelCallSchema } from '../../formats/model-call.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import type { Run } from '../../formats/progress.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { hashContent, hashData } from '../files/hash.ts';
import type { ProjectFolder } from '../project/project-folder.ts';

/** The label and the token limit are left out, since neither changes what is asked. */
export function requestKey(modelId: string, { system, messages, schema }: ModelRequest): string {
  const turns = messages.map(({ role, text, images = [], imagesId }) => [
    role,
    hashContent(text),
    imagesId ?? images.map(hashContent),
  ]);
  return hashData([modelId, hashContent(system), turns, schema]);
}

/** A label as part of a file name. Labels that differ keep different names, even where case is ignored. */
export function labelName(label: string): string {
  const plain = label
    .replace(/[^\w-]+/g, '-')
    .toLowerCase()
    .slice(0, 80);
  return plain && plain === label
    ? label
    : `${plain.replace(/^-+|-+$/g, '') || 'call'}-${hashContent(label).slice(0, 6)}`;
}

/** `calls/`: one file for each call, written as soon as the call ends. */
export class CallLog {
  readonly earlier: ModelCall[] = [];
  readonly thisRun: ModelCall[] = [];
  /** How many of this run's requests were answered from the log. */
  reused = 0;
  #lastNumber = 0;

  constructor(
    private readonly folder: ProjectFolder,
    run: Run,
  ) {
    const files = folder.list('calls').flatMap((file) => {
      const number = /^calls\/(\d+)-.*\.json$/.exec(file)?.[1];
      return number ? [{ file, number: Number(number) }] : [];
    });
    for (const { file, number } of files.sort((a, b) => a.number - b.number)) {
      this.#lastNumber = number;
      try {
        this.earlier.push(folder.require(file, modelCallSchema));
      } catch (error) {
        if (!(error instanceof InputError) || error.code === 'newer-format') throw error;
        const message = `${folder.name(file)} is damaged, so its reply and its cost are left out. Restore or delete it.`;
        run.onProgress?.({ type: 'notice', level: 'warning', message });
      }
    }
  }

  /** The latest call with this key that came to an end. `fresh` looks only at this run. */
  find(key: string, fresh = false): ModelCall | undefined {
    const calls = fresh ? this.thisRun : [...this.earlier, ...this.thisRun];
    return calls.findLast((call) => call.key === key && call.outcome !== 'broken');
  }

  add({ text, ...figures }: Omit<ModelCall, 'formatVersion'>): void {
    const call: ModelCall = { formatVersion: FORMAT_VERSION, ...figures, text };
    const number = String(++this.#lastNumber).padStart(4, '0');
    this.thisRun.push(call);
    this.folder.write(`calls/${number}-${labelName(call.label)}.json`, formatStored(call));
  }
}
