import { extname } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { type Plugin, transformWithOxc } from 'vite';
import { adviceOnPackage, SCENE_PACKAGES } from '../../formats/scene-packages.ts';
import { type SceneFiles, SourceFault } from './scene-files.ts';

/** What bundling learns about a scene on the way. */
export interface SceneParts {
  /** The files behind the modules, by the number in their ids. */
  modules: { path: string; query: string }[];
  sources: string[];
  stylesheets: string[];
  fault?: SourceFault;
}

const MODULE_ID = /scene-module-(\d+)\.js$/;
const LANGUAGES: Record<string, 'ts' | 'tsx' | 'jsx'> = {
  '.tsx': 'tsx',
  '.ts': 'ts',
  '.mts': 'ts',
  '.jsx': 'jsx',
  '.js': 'jsx',
  '.mjs': 'jsx',
};

export function moduleOf(id: string, parts: SceneParts): SceneParts['modules'][number] | undefined {
  return parts.modules[Number(MODULE_ID.exec(id)?.[1] ?? Number.NaN)];
}

function refusePackage(name: string, importer: string): SourceFault {
  return new SourceFault(`"${name}" can't be imported. ${adviceOnPackage(name)}`, { path: importer, needle: name });
}

/** The bundler bears several times as many levels. */
const MOST_DEPTH = 1000;
/** Each level takes a sign, so code with no more than this is within what it bears, and is spared a second parser. */
const FEW_SIGNS = 4000;

async function refuseTooDeep(source: string, path: string): Promise<void> {
  if (source.replace(/[\w\s]+/g, '').length <= FEW_SIGNS) return;
  if ((await import('../../formats/code-depth.ts')).isNestedBeyond(source, MOST_DEPTH)) {
    throw new SourceFault('The code is nested too deeply to be parsed. Flatten it.', { path });
  }
}

function syntaxFault(error: unknown, path: string): SourceFault {
  const first: { message?: string; loc?: { line: number; column: number } } =
    (error as { errors?: [object] }).errors?.[0] ?? (error as object);
  const lines = stripVTControlCharacters(first.message ?? '').split('\n');
  const message = (lines.find((line) => line.trim()) ?? '').replace(/^\[\w+\]\s*(Error: )?/, '').replace(/\.$/, '');
  return new SourceFault(`Syntax error: ${message}.`, {
    path,
    line: first.loc?.line,
    column: first.loc && first.loc.column + 1,
  });
}

/**
 * Resolves and loads every module itself, under ids that are not paths, and is the only plugin in the build. Vite's own
 * plugins read the disk by routes of their own (globs, `new URL`, CSS, preprocessors, tsconfig), which can't be confined.
 */
export function scenePlugin(entry: string, files: SceneFiles, parts: SceneParts): Plugin {
  const idOf = (path: string, query = ''): string => {
    const known = parts.modules.findIndex((module) => module.path === path && module.query === query);
    return `scene-module-${known >= 0 ? known : parts.modules.push({ path, query }) - 1}.js`;
  };
  const keepFault = (error: unknown): never => {
    if (error instanceof SourceFault) parts.fault ??= error;
    throw error;
  };

  async function load(path: string, query: string): Promise<{ code: string; map?: string }> {
    const ending = extname(path).toLowerCase();
    const lang = LANGUAGES[ending];
    if (query === 'raw') return { code: `export default ${JSON.stringify(files.text(path))}` };
    if (query === 'url' || !(lang || ending === '.css' || ending === '.json')) {
      return { code: `export default ${JSON.stringify(files.url(path))}` };
    }
    if (ending === '.css') {
      if (path.endsWith('.module.css'))
        throw new SourceFault('CSS modules are not supported. Use a plain .css file.', { path });
      parts.stylesheets.push(path);
      return { code: 'export {}' };
    }
    const source = files.text(path);
    parts.sources.push(source);
    try {
      if (!lang) return { code: `export default JSON.parse(${JSON.stringify(JSON.stringify(JSON.parse(source)))})` };
      await refuseTooDeep(source, path);
      const options = {
        lang,
        sourcemap: true,
        tsconfig: false,
        jsx: { runtime: 'automatic', development: false },
      } as const;
      const { code, map } = await transformWithOxc(source, idOf(path), options);
      if (/^[^'"`\n]*\bimport\.meta\.glob\b/m.test(code)) {
        throw new SourceFault('import.meta.glob is not supported. Import each file by name.', {
          path,
          needle: 'meta.glob',
        });
      }
      return { code, map: JSON.stringify(map) };
    } catch (error) {
      throw error instanceof SourceFault ? error : syntaxFault(error, path);
    }
  }

  const plugin: Plugin = {
    name: 'scenewright-scene',
    configResolved(config) {
      (config.plugins as Plugin[]).splice(0, config.plugins.length, plugin);
    },
    resolveId(request, importerId) {
      const importer = importerId && moduleOf(importerId, parts)?.path;
      if (!importer) return idOf(entry);
      if (Object.hasOwn(SCENE_PACKAGES, request)) return { id: request, external: true };
      try {
        if (!/^\.{0,2}\//.test(request)) throw refusePackage(request, importer);
        const [path = '', query = ''] = request.split('?');
        return idOf(files.find(path, importer), query);
      } catch (error) {
        return keepFault(error);
      }
    },
    load(id) {
      const module = moduleOf(id, parts);
      return module && load(module.path, module.query).catch(keepFault);
    },
  };
  return plugin;
}
