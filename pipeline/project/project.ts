import { InputError } from '../../formats/errors.ts';
import { type Inputs, type Ledger, type LedgerEntry, ledgerSchema, type Written } from '../../formats/ledger.ts';
import type { Finding } from '../../formats/report.ts';
import { hashContent } from '../files/hash.ts';
import type { RunLog } from '../run-log.ts';
import { describeInputs } from './describe-inputs.ts';
import { formatLedger } from './format-ledger.ts';
import { projectFiles } from './project-files.ts';
import type { ProjectFolder } from './project-folder.ts';

export interface Made extends Pick<Written, 'author' | 'repairs'> {
  content: string | Uint8Array;
  findings?: Finding[];
  /** Inputs that this result turned out not to depend on. */
  independentOf?: string[];
  /** Why this stands in for a model's work. Every run says so again, until the file is made anew. */
  fallback?: string;
  /** The next run makes it again, whether or not its inputs change. */
  isProvisional?: boolean;
}

export interface Produced {
  owner: 'generated' | 'user';
  findings: Finding[];
  /** A model's work, in this run or an earlier one. */
  byModel?: boolean;
}

/** The input that stands for our own code or prompts. A change to it makes our files stale, but not the user's. */
const MAKER = 'maker';

/** The built-in designer looks at the design before for ideas. A user's design owes that nothing. */
const LOOK_BACK = 'previous';

const MODEL_MAKER = 'model ';

/** The `maker` input of a file that a model makes. Paid work outlasts a change of model, provider or release. */
export function modelMaker({ id }: { id: string }): string {
  return MODEL_MAKER + id;
}

export const isModelMade = (inputs: Inputs) => inputs[MAKER]?.startsWith(MODEL_MAKER) === true;

export function readLedger(folder: ProjectFolder): Ledger {
  try {
    return folder.read(projectFiles.ledger, ledgerSchema) ?? ledgerSchema.parse({});
  } catch (error) {
    if (!(error instanceof InputError) || error.code === 'newer-format') throw error;
    const fix = 'Restore it, or delete it: every file then counts as yours until you run `make --force`.';
    throw new InputError(error.code, `${error.message}\n${fix}`, error.place);
  }
}

export function hashFile(folder: ProjectFolder, file: string): string | undefined {
  const content = file.endsWith('.wav') || file.startsWith('assets/') ? folder.bytes(file) : folder.text(file);
  return content === undefined ? undefined : hashContent(content);
}

function changedInputs(before: Inputs, now: Inputs): string[] {
  return Object.keys(before).filter((name) => before[name] !== now[name]);
}

/** A locked project that is being made: it writes each generated file when it is stale, and keeps the user's. */
export class Project {
  readonly ledger: Ledger;

  constructor(
    readonly folder: ProjectFolder,
    private readonly log: RunLog,
    readonly force = false,
  ) {
    this.ledger = readLedger(folder);
  }

  /** Brings a file up to date with its inputs, calling `make` only if that is needed and the file is ours. */
  async produce(file: string, inputs: Inputs, make: () => Made | Promise<Made>): Promise<Produced> {
    this.log.run.signal?.throwIfAborted();
    const hash = hashFile(this.folder, file);
    const ours = this.written(file, hash);
    if (ours && this.isFresh(ours, inputs)) {
      this.setEntry(file, { written: [ours] });
      return this.generated(ours);
    }
    if (hash && !ours && !this.force) return this.keep(file, hash, inputs);

    const made = await make();
    // The user may have saved the file while it was being made.
    const latest = hashFile(this.folder, file);
    if (latest && !this.written(file, latest) && latest !== hashContent(made.content)) {
      if (!this.force) return this.keep(file, latest, inputs);
      this.log.info(`Replaced your ${this.folder.name(file)}. A copy is in ${this.backUp(file)}.`);
    }
    this.write(file, inputs, made);
    return this.generated({ ...made, inputs });
  }

  /** Writes a file as ours. The ledger lists both versions meanwhile, so a kill leaves the file ours either way. */
  write(file: string, inputs: Inputs, made: Made): void {
    const { content, findings, fallback, author, repairs, isProvisional, independentOf = [] } = made;
    const used = Object.fromEntries(Object.entries(inputs).filter(([name]) => !independentOf.includes(name)));
    const next: Written = {
      hash: hashContent(content),
      inputs: isProvisional ? { ...used, [MAKER]: 'provisional' } : used,
      ...(findings?.length ? { findings } : {}),
      fallback,
      author,
      repairs,
    };
    if (hashFile(this.folder, file) !== next.hash) {
      this.setEntry(file, { written: [next, ...(this.ledger.files[file]?.written ?? [])] });
      this.folder.write(file, content);
    }
    this.setEntry(file, { written: [next] });
  }

  /** Records that this run has read the user's version of a file that it doesn't produce. */
  noteEdit(file: string): void {
    const hash = hashFile(this.folder, file);
    if (!hash || this.written(file, hash) || this.ledger.files[file]?.edited?.hash === hash) return;
    this.setEntry(file, {
      written: this.ledger.files[file]?.written ?? [],
      edited: { hash, inputs: {}, seenInputs: {} },
    });
  }

  /** What the ledger has of a file that is as we wrote it. */
  lastMade(file: string): Written | undefined {
    return this.written(file, hashFile(this.folder, file));
  }

  /** Whether the file is ours, and made from these inputs. */
  isCurrent(file: string, inputs: Inputs): boolean {
    const ours = this.lastMade(file);
    return ours !== undefined && this.isFresh(ours, { [MAKER]: ours.inputs[MAKER] ?? '', ...inputs });
  }

  /** Whether the file exists and is not as we wrote it. */
  isUsers(file: string): boolean {
    const hash = hashFile(this.folder, file);
    return hash !== undefined && !this.written(file, hash);
  }

  /** Removes a file that is no longer needed, unless it is the user's. Returns whether it is gone. */
  discard(file: string): boolean {
    if (this.isUsers(file)) return false;
    this.folder.remove(file);
    if (delete this.ledger.files[file]) this.saveLedger();
    return true;
  }

  /** Copies a file that is about to be replaced, and returns the copy's name. */
  backUp(file: string): string {
    const copy = `${projectFiles.replaced}/${file}`;
    this.folder.write(copy, this.folder.bytes(file) ?? '');
    return this.folder.name(copy);
  }

  saveLedger(): void {
    this.folder.write(projectFiles.ledger, formatLedger(this.ledger));
  }

  private isFresh(ours: Written, inputs: Inputs): boolean {
    const changed = changedInputs(ours.inputs, inputs);
    if (this.force) return changed.length === 0 && !ours.fallback;
    // A rule-based maker names fewer inputs than a model did.
    return changed.every((name) => isModelMade(ours.inputs) && (name === MAKER || !(name in inputs)));
  }

  private generated({ inputs, findings = [], fallback }: Omit<Written, 'hash'>): Produced {
    if (fallback) this.log.fallback(fallback);
    return { owner: 'generated', findings, ...(isModelMade(inputs) && !fallback && { byModel: true }) };
  }

  private written(file: string, hash: string | undefined): Written | undefined {
    return this.ledger.files[file]?.written.find((version) => version.hash === hash);
  }

  private setEntry(file: string, entry: LedgerEntry): void {
    if (JSON.stringify(this.ledger.files[file]) === JSON.stringify(entry)) return;
    this.ledger.files[file] = entry;
    this.saveLedger();
  }

  private keep(file: string, hash: string, inputs: Inputs): Produced {
    const { written = [], edited } = this.ledger.files[file] ?? {};
    // Editing the file again answers any warning that the last run gave.
    const basis = edited ? (edited.hash === hash ? edited.inputs : edited.seenInputs) : (written[0]?.inputs ?? inputs);
    this.setEntry(file, { written, edited: { hash, inputs: basis, seenInputs: inputs } });
    const changed = changedInputs(basis, inputs).filter((name) => name !== MAKER && name !== LOOK_BACK);
    if (changed.length === 0) this.log.info(`Kept your ${this.folder.name(file)}.`);
    else {
      this.log.warn(
        `Kept your ${this.folder.name(file)}, but what it was made from has changed: ${describeInputs(changed)}. ` +
          'Check that it still fits. Editing it ends this warning, and deleting it has it made again.',
      );
    }
    return { owner: 'user', findings: [] };
  }
}
