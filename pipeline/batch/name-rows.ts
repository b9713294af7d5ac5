import { basename, parse } from 'node:path';
import { hashData } from '../files/hash.ts';
import { statIfPresent } from '../files/paths.ts';
import { TEMPORARY_NAME } from '../files/write-atomically.ts';
import { hasPathForm, slugOf } from '../project/locate-project.ts';
import { ProjectFolder } from '../project/project-folder.ts';
import { batchFiles, readRowState, rowFiles } from './batch-folder.ts';
import type { Row } from './read/read-row.ts';

const LONGEST_NAME = 60;

export interface NamedRow extends Row {
  folder: ProjectFolder;
  identity: string;
  /** Why the folder is not called what the row asked for. */
  renaming?: string;
}

/** One visible folder, on any system. A name that is safe already is kept as it is. */
export function safeName(name: string): string {
  const plain = name
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/[\p{Bidi_Control}\u200b]/gu, '')
    .replace(/ ?[<>:"/\\|?*\p{Cc}\p{Cs}]+ ?/gu, '-')
    .replace(/^[-.~ ]+/, '');
  return [...plain]
    .slice(0, LONGEST_NAME)
    .join('')
    .replace(/[-. ]+$/, '')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d|node_modules)(?=\.|$)/i, '$1-video');
}

function nameFromContent({ row, script, prompt, project, options }: Row): string {
  const stemOf = (path: string) => safeName(parse(path.replaceAll('\\', '/')).name);
  if (script && hasPathForm(script)) return stemOf(script) || `row-${row}`;
  const firstProp = Object.values(options.props ?? {}).find((value) => /string|number/.test(typeof value));
  const text = project ? `${stemOf(project)} ${firstProp ?? ''}` : (prompt ?? script?.replace(/^---\n.*?\n---\n/s, ''));
  return text ? slugOf(text.trim().split('\n', 1)[0] ?? '') : `row-${row}`;
}

/** macOS and Windows take names that differ in case for one. */
const folded = (name: string) => name.normalize('NFC').toLowerCase();

function holdsOtherWork(folder: ProjectFolder): boolean {
  if (!statIfPresent(folder.root)?.isDirectory()) return folder.has('');
  return !folder.has(rowFiles.state) && folder.list('').some((file) => !TEMPORARY_NAME.test(file));
}

/**
 * Gives each row a folder of its own. Among rows of one name, each goes back to the folder that it was made in, so
 * adding, removing or sorting rows costs the others nothing.
 */
export function nameRows(rows: Row[], out: ProjectFolder): NamedRow[] {
  const folderOf = (name: string) => new ProjectFolder(out.path(name));
  const wishes = rows.map((row) => ({
    row,
    wanted: safeName(row.name ?? '') || nameFromContent(row),
    identity: hashData([row.script, row.prompt, row.project, row.options.props]),
  }));
  const wantedNames = new Set(wishes.map(({ wanted }) => folded(wanted)));
  const present = new Map(out.list('').map((name) => [folded(name), name]));
  const madeIn = new Map<string, string[]>();
  for (const [key, name] of [...present].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))) {
    const place = `${wantedNames.has(key) ? key : key.replace(/-\d+$/, '')}/${readRowState(folderOf(name))?.identity}`;
    madeIn.set(place, [...(madeIn.get(place) ?? []), name]);
  }
  const earlier = wishes.map(({ wanted, identity }) => madeIn.get(`${folded(wanted)}/${identity}`)?.shift());
  const taken = new Set([...Object.values(batchFiles), ...earlier.flatMap((name) => (name ? folded(name) : []))]);
  const counts = new Map<string, number>();

  function freeName(wanted: string): string {
    for (let count = counts.get(wanted) ?? 1; ; count++) {
      const key = folded(count === 1 ? wanted : `${wanted}-${count}`);
      const name = present.get(key) ?? (count === 1 ? wanted : `${wanted}-${count}`);
      if (taken.has(key) || (count > 1 && wantedNames.has(key)) || holdsOtherWork(folderOf(name))) continue;
      taken.add(key);
      counts.set(wanted, count);
      return name;
    }
  }

  return wishes.map(({ row, wanted, identity }, index) => {
    const folder = folderOf(earlier[index] ?? freeName(wanted));
    const name = basename(folder.root);
    if (row.name === undefined || row.name === name) return { ...row, folder, identity };
    const why = row.name === wanted ? 'is taken' : "can't be a folder's name";
    return { ...row, folder, identity, renaming: `"${row.name}" ${why}, so this row is in "${name}".` };
  });
}
