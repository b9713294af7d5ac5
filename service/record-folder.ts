import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import { formatStored, parseStored } from '../formats/parse-stored.ts';
import { displayPath } from '../pipeline/files/paths.ts';
import { TEMPORARY_NAME, writeAtomically } from '../pipeline/files/write-atomically.ts';

/** A folder of `<id>.json` files that one process owns, with a copy in memory. */
export class RecordFolder<Schema extends z.ZodType> {
  private readonly records = new Map<string, z.output<Schema>>();

  /** Throws if a file can't be read, so that no accepted work is dropped in silence. */
  constructor(
    private readonly folder: string,
    schema: Schema,
  ) {
    // Records may hold webhook secrets.
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const name of readdirSync(folder)) {
      const path = join(folder, name);
      const id = /^([\w-]+)\.json$/.exec(name)?.[1];
      if (id) this.records.set(id, parseStored(schema, readFileSync(path, 'utf8'), displayPath(path)));
      else if (TEMPORARY_NAME.test(name)) rmSync(path);
    }
  }

  get(id: string): z.output<Schema> | undefined {
    return this.records.get(id);
  }

  entries(): [string, z.output<Schema>][] {
    return [...this.records];
  }

  /** Memory changes only once the disk has. */
  set(id: string, record: z.output<Schema>): void {
    writeAtomically(join(this.folder, `${id}.json`), formatStored(record));
    this.records.set(id, record);
  }

  delete(id: string): void {
    if (!this.records.has(id)) return;
    rmSync(join(this.folder, `${id}.json`), { force: true });
    this.records.delete(id);
  }
}
