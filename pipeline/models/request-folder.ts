import { mkdirSync, renameSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import type { ModelRequest } from '../../agents/models/model.ts';
import { InputError } from '../../formats/errors.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import { decodeText } from '../script/decode-text.ts';
import { formatRequest, keyOfRequestFile } from './format-request.ts';

const OLD = 'requests/old';
const NOT_NEEDED = '> The last run did not need this request. Do not answer it.\n\n';
/** Notepad adds `.txt` to the name that it is given. */
const REPLY = /^requests\/(.+)\.reply(\.(md|txt|json|tsx|svg))?(\.txt)?$/i;

export interface SavedReply {
  file: string;
  text: string;
}

/** `requests/`. A request's name is its label, with `.v2` and so on where that is taken. No reply is ever deleted. */
export class RequestFolder {
  constructor(private readonly folder: ProjectFolder) {}

  names(): string[] {
    return this.folder.list('requests').flatMap((file) => /^requests\/([\w-]+(?:\.v\d+)?)\.md$/.exec(file)?.[1] ?? []);
  }

  keyOf(name: string): string | undefined {
    return keyOfRequestFile(this.folder.text(`requests/${name}.md`) ?? '');
  }

  /** Those that aren't empty, newest first. */
  replies(name: string): SavedReply[] {
    const savedMs = (file: string) => statSync(this.folder.path(file)).mtimeMs;
    return this.folder
      .list('requests')
      .filter((file) => REPLY.exec(file)?.[1] === name)
      .map((file) => ({ file, text: this.#readReply(file) }))
      .filter(({ text }) => text)
      .sort((a, b) => savedMs(b.file) - savedMs(a.file));
  }

  /** Files that look like replies and that no run will read. */
  strayReplies(): string[] {
    const names = this.names();
    return this.folder
      .list('requests')
      .filter((file) => /\/[^.].*\.reply\b.*[^~]$/i.test(file) && !names.includes(REPLY.exec(file)?.[1] ?? ''));
  }

  write(name: string, key: string, request: ModelRequest): void {
    const { text, images } = formatRequest(request, name, key);
    for (const [file, png] of images) this.folder.write(`requests/${file}`, png);
    this.folder.write(`requests/${name}.md`, text);
  }

  markNotNeeded(name: string): void {
    const text = this.folder.text(`requests/${name}.md`) ?? '';
    if (keyOfRequestFile(text) && !text.startsWith('>')) this.folder.write(`requests/${name}.md`, NOT_NEEDED + text);
  }

  /** Someone may still be writing the reply to a withdrawn request, so its name is never used again. */
  wasWithdrawn(name: string): boolean {
    return this.folder.has(`${OLD}/${name}.withdrawn`);
  }

  /** Moves a request, its images and its replies to a folder of their own. Returns that folder if there was a reply. */
  retire(name: string): string | undefined {
    const answered = this.replies(name).length > 0;
    const request = `requests/${name}.md`;
    const beside = this.folder
      .list('requests')
      .filter((file) => REPLY.exec(file)?.[1] === name || file.startsWith(`requests/${name}.image-`));
    const hasRequest = this.folder.has(request);
    if (!answered && !hasRequest) return undefined;

    let number = 1;
    while (this.folder.has(`${OLD}/${name}.${number}`)) number++;
    const target = `${OLD}/${name}.${answered ? number : 'withdrawn'}`;
    mkdirSync(this.folder.path(target), { recursive: true });
    for (const file of hasRequest ? [...beside, request] : beside) {
      renameSync(this.folder.path(file), this.folder.path(`${target}/${posix.basename(file)}`));
    }
    return answered ? target : undefined;
  }

  #readReply(file: string): string {
    const bytes = this.folder.bytes(file);
    try {
      return bytes?.length ? decodeText(bytes, this.folder.name(file)).text : '';
    } catch (error) {
      if (error instanceof InputError && error.code === 'empty-file') return '';
      throw error;
    }
  }
}
