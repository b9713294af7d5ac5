import { dirname } from 'node:path';
import type { Script } from '../../formats/script.ts';
import { hashStyleFile } from '../project/load-style.ts';
import type { ScriptSource } from '../project/locate-project.ts';
import type { Project } from '../project/project.ts';
import type { RunLog } from '../run-log.ts';

/**
 * The script's settings that differ from the last run's, and what the ledger is to keep for the next. An edit to the
 * style file beside `source` counts as a change of style.
 */
export function compareFrontMatter(
  { ledger: { frontMatter: last } }: Project,
  settings: Script['settings'],
  source: ScriptSource | undefined,
  { shared }: RunLog,
): { changed: Script['settings']; seen: Record<string, string> } {
  const styleFile = source && !shared.filesRoot ? hashStyleFile(settings.style, dirname(source.path)) : last?.styleFile;
  const isRestyled = last?.styleFile !== undefined && last.styleFile !== styleFile;
  const declared = Object.entries(settings).filter(([, value]) => value !== undefined);
  const changed = declared.filter(
    ([name, value]) => last && (last[name] !== value || (name === 'style' && isRestyled)),
  );
  return {
    changed: Object.fromEntries(changed),
    seen: { ...Object.fromEntries(declared), ...(styleFile && { styleFile }) },
  };
}
