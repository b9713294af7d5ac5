import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import { InputError } from '../../formats/errors.ts';
import { refuseNewerFormat } from '../../formats/parse-stored.ts';
import { decodeStored, parseStoredBytes } from '../files/decode-stored.ts';
import { displayPath, statIfPresent } from '../files/paths.ts';
import { readLimited } from '../files/read-limited.ts';
import { TEMPORARY_NAME, writeAtomically } from '../files/write-atomically.ts';
import { projectFiles } from './project-files.ts';

const WRITTEN_FOLDERS = [
  ...['sources', 'audio', 'narration', 'narration/takes', 'design', 'scenes', 'assets', 'calls', 'requests'],
  ...[projectFiles.styleFiles, projectFiles.cache],
];

/** The files of one project, by their paths inside it. */
export class ProjectFolder {
  constructor(readonly root: string) {}

  path(file: string): string {
    return join(this.root, file);
  }

  /** The name to show the user. */
  name(file = ''): string {
    return displayPath(this.path(file));
  }

  has(file: string): boolean {
    return statIfPresent(this.path(file)) !== undefined;
  }

  get isProject(): boolean {
    return [projectFiles.ledger, projectFiles.video, projectFiles.direction].some((file) => this.has(file));
  }

  list(folder: string): string[] {
    if (!statIfPresent(this.path(folder))?.isDirectory()) return [];
    return readdirSync(this.path(folder)).map((name) => (folder ? `${folder}/${name}` : name));
  }

  bytes(file: string): Buffer | undefined {
    const stats = statIfPresent(this.path(file));
    if (stats && !stats.isFile()) {
      const name = this.name(file);
      throw new InputError('not-a-file', `${name} must be a file, and is not. Move it away.`, { file: name });
    }
    return stats && readLimited(this.path(file));
  }

  text(file: string): string | undefined {
    const bytes = this.bytes(file);
    return bytes && decodeStored(bytes);
  }

  read<Schema extends z.ZodType>(file: string, schema: Schema): z.output<Schema> | undefined {
    const bytes = this.bytes(file);
    return bytes && parseStoredBytes(schema, bytes, this.name(file));
  }

  /** Like `read`, for a file that must be there. */
  require<Schema extends z.ZodType>(file: string, schema: Schema): z.output<Schema> {
    const value = this.read(file, schema);
    if (value === undefined) throw this.missing(file);
    return value;
  }

  missing(file: string): InputError {
    const message = `${this.name(file)} does not exist. Run \`scenewright make\` on the project, or correct video.json.`;
    return new InputError('missing-file', message, { file: this.name(file) });
  }

  write(file: string, content: string | Uint8Array): void {
    writeAtomically(this.path(file), content);
  }

  remove(file: string): void {
    rmSync(this.path(file), { force: true });
  }

  /** Throws if a later release wrote any stored file, so that we never leave a project half in each format. */
  refuseNewerFormat(): void {
    const { video, ledger, brief, direction, style, assets, report } = projectFiles;
    const files = [
      video,
      ledger,
      brief,
      direction,
      style,
      assets,
      report,
      ...this.list('design'),
      ...this.list('narration'),
    ];
    for (const file of files) {
      if (file.endsWith('.json')) refuseNewerFormat(this.text(file) ?? '', this.name(file));
    }
  }

  /** Removes what a killed run left half written. Only the holder of the lock may call it. */
  removeTemporaryFiles(): void {
    const folders = ['', ...WRITTEN_FOLDERS, ...this.list(projectFiles.cache)];
    for (const file of folders.flatMap((folder) => this.list(folder))) {
      if (TEMPORARY_NAME.test(file.slice(file.lastIndexOf('/') + 1))) this.remove(file);
    }
  }
}
