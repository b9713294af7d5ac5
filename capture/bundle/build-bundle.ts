import { resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { build, type Rolldown } from 'vite';
import { ICON_SETS, loadIcon } from '../../formats/icon-library.ts';
import type { IconData } from '../../formats/stage-protocol.ts';
import { projectPath } from '../files/confine.ts';
import { digestOf } from '../files/digest.ts';
import { stageFolder } from '../stage-files.ts';
import type { SceneBundle } from './scene-bundle.ts';
import { sceneCss } from './scene-css.ts';
import { sceneError } from './scene-error.ts';
import { SceneFiles, SourceFault } from './scene-files.ts';
import { moduleOf, type SceneParts, scenePlugin } from './scene-plugin.ts';

const ICON_NAME = new RegExp(`(?<![\\w-])(?:${ICON_SETS.map((set) => set.prefix).join('|')}):[a-z0-9-]+`, 'g');

async function namedIcons(sources: string[]): Promise<Record<string, IconData>> {
  const icons: Record<string, IconData> = {};
  for (const name of [...new Set(sources.flatMap((source) => source.match(ICON_NAME) ?? []))].sort()) {
    const icon = await loadIcon(name);
    if (icon) icons[name] = icon;
  }
  return icons;
}

async function bundleModules(entry: string, files: SceneFiles, parts: SceneParts): Promise<Rolldown.OutputChunk> {
  const result = await build({
    configFile: false,
    envDir: false,
    publicDir: false,
    // Any folder of ours: Vite looks for a PostCSS config and a package.json from its root.
    root: stageFolder,
    css: { postcss: {} },
    logLevel: 'silent',
    plugins: [scenePlugin(entry, files, parts)],
    build: {
      write: false,
      sourcemap: 'hidden',
      target: 'esnext',
      minify: false,
      rolldownOptions: {
        input: 'scene',
        tsconfig: false,
        preserveEntrySignatures: 'strict',
        transform: { define: { 'process.env.NODE_ENV': '"production"', 'import.meta.url': 'document.baseURI' } },
        // Names and comments are dropped, so that a scene that was only renumbered or annotated keeps its segments.
        output: { codeSplitting: false, comments: false, minify: { compress: true, mangle: { toplevel: true } } },
      },
    },
  });
  return (result as Rolldown.RolldownOutput).output[0];
}

function toBuildError(error: unknown, entry: string, scene: number, files: SceneFiles, parts: SceneParts): Error {
  const linking: Rolldown.RolldownError | undefined = (error as { errors?: Rolldown.RolldownError[] }).errors?.[0];
  const fault = parts.fault ?? (error instanceof SourceFault ? error : undefined);
  if (!fault && !linking) return error as Error;
  const named = (text: string): string =>
    text.replace(/[\w./]*scene-module-\d+\.js/g, (id) => projectPath(files.root, moduleOf(id, parts)?.path ?? entry));
  const cause =
    fault?.message ??
    named(
      stripVTControlCharacters(linking?.message ?? '')
        .replace(/^\[\w+\]\s*/, '')
        .split('\n')[0] ?? '',
    );
  const { path, needle, ...known } = fault?.where ?? { path: moduleOf(linking?.id ?? '', parts)?.path ?? entry };
  const found = needle
    ? files
        .text(path)
        .split('\n')
        .findIndex((text) => text.includes(needle))
    : -1;
  const line = found >= 0 ? found + 1 : known.line;
  return sceneError('build-error', files.root, { ...known, line, file: projectPath(files.root, path), scene }, cause);
}

/** Bundles a scene and the project files that it imports. Packages stay outside: the stage has them ready. */
export async function buildBundle(root: string, file: string, scene: number, source?: string): Promise<SceneBundle> {
  const entry = resolve(root, file);
  const files = new SceneFiles(root, source === undefined ? undefined : { path: entry, source });
  const parts: SceneParts = { modules: [], sources: [], stylesheets: [] };
  try {
    const chunk = await bundleModules(entry, files, parts);
    // Modules load in any order, and stylesheets must keep the order in which they were imported.
    const order = chunk.moduleIds.map((id) => moduleOf(id, parts)?.path);
    const stylesheets = parts.stylesheets.toSorted((a, b) => order.indexOf(a) - order.indexOf(b));
    const [css, icons] = await Promise.all([
      sceneCss(entry, files, parts.sources, stylesheets),
      namedIcons(parts.sources),
    ]);
    const sources = chunk.map?.sources.map((id) => projectPath(root, moduleOf(id ?? '', parts)?.path ?? entry)) ?? [];
    return {
      id: digestOf([chunk.code, css, icons]),
      code: chunk.code,
      resources: { css, icons },
      map: { sources, mappings: chunk.map?.mappings ?? '' },
      files: files.digests,
    };
  } catch (error) {
    throw toBuildError(error, entry, scene, files, parts);
  }
}
