import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { resolve } from 'node:path';
import { type ErrorPlace, InputError } from '../../formats/errors.ts';
import type { SceneResources } from '../../formats/stage-protocol.ts';
import type { CacheStore } from '../cache/cache-store.ts';
import { areUnchanged, digestOf, type FileDigests } from '../files/digest.ts';
import { stageVersion } from '../stage-files.ts';
import { shownPath } from './scene-error.ts';

export interface SceneBundle {
  /** The same for any two bundles that play the same. */
  id: string;
  code: string;
  resources: SceneResources;
  map: { sources: string[]; mappings: string };
  files: FileDigests;
}

/** A scene's bundle, from the cache if none of its files has changed. Only a miss loads the bundler. */
export async function sceneBundle(
  cache: CacheStore,
  { root, file, scene, source }: { root: string; file: string; scene: number; source?: string },
  onMiss: () => void,
): Promise<SceneBundle> {
  if (source === undefined && !existsSync(resolve(root, file))) {
    const message = `The file of scene ${scene}, ${shownPath(root, file)}, is missing. Restore it, or run make to write it again.`;
    throw new InputError('missing-file', message, { file, scene });
  }
  const key = digestOf(['bundle', stageVersion(), file, source]);
  const entry = await cache.get<FileDigests>(key);
  if (entry && (await areUnchanged(root, entry.facts))) return JSON.parse(await readFile(entry.path, 'utf8'));
  onMiss();
  const { buildBundle } = await import('./build-bundle.ts');
  const bundle = await buildBundle(root, file, scene, source);
  await cache.put(key, JSON.stringify(bundle), bundle.files);
  return bundle;
}

/** The place in the user's own files that is nearest the top of a stack from the page. */
export function placeInSource(bundle: SceneBundle, stack: string): Pick<ErrorPlace, 'file' | 'line' | 'column'> {
  const map = new SourceMap({ version: 3, names: [], ...bundle.map } as Partial<SourceMapPayload> as SourceMapPayload);
  for (const [, line, column] of stack.matchAll(new RegExp(`${bundle.id}\\.js:(\\d+):(\\d+)`, 'g'))) {
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    if ('originalSource' in entry && entry.originalSource) {
      return { file: entry.originalSource, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
    }
  }
  return {};
}
