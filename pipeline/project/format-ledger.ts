import { type Ledger, type LedgerEntry, ledgerSchema } from '../../formats/ledger.ts';
import { formatStored } from '../../formats/parse-stored.ts';

/** The ledger is saved several times for each scene. An entry is replaced and never changed, so its text is kept. */
const entryTexts = new WeakMap<LedgerEntry, string>();

function formatEntry(file: string, entry: LedgerEntry): string {
  let text = entryTexts.get(entry);
  if (text === undefined) {
    const { files } = ledgerSchema.parse({ files: { [file]: entry } });
    text = formatStored(files[file]).trimEnd().replaceAll('\n', '\n    ');
    entryTexts.set(entry, text);
  }
  return `\n    ${JSON.stringify(file)}: ${text}`;
}

/** The text of `ledger.json`. Parsing puts the fields in one order, whatever order a run set them in. */
export function formatLedger({ files, ...rest }: Ledger): string {
  const text = formatStored(ledgerSchema.parse(rest));
  const entries = Object.entries(files)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([file, entry]) => formatEntry(file, entry));
  return entries.length === 0 ? text : text.replace('\n  "files": {}', () => `\n  "files": {${entries.join()}\n  }`);
}
