import { readdirSync } from 'node:fs';
import { dirname, join, parse, posix, resolve } from 'node:path';
import { type SceneBundle, sceneBundle } from '../../capture/bundle/scene-bundle.ts';
import type { CacheStore } from '../../capture/cache/cache-store.ts';
import { isReadableByScenes } from '../../capture/files/confine.ts';
import { digestFile } from '../../capture/files/digest.ts';
import type { Composition } from '../../formats/composition.ts';
import { hashData } from '../files/hash.ts';
import { statIfPresent } from '../files/paths.ts';

function remember<Value>(memory: Map<string, Value>, key: string, make: () => Value): Value {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key) as Value;
}

/** What stands between quotes, as far as a `${`, or in a `url()`. */
function stringsIn(code: string): string[] {
  return code.match(/(?<=url\()[^"'`\n)]{1,200}|(?<=["'`])(?:(?!url\()[^"'`\n$]){1,200}/g) ?? [];
}

function valuesIn(data: unknown): string[] {
  return data instanceof Object ? Object.values(data).flatMap(valuesIn) : [String(data)];
}

/** What `flags/${country}.png` may load: the files that are named like a prop, or else all that are there. */
function filesIn(root: string, folder: string, props: string[]): string[] {
  const names = readdirSync(join(root, folder));
  const chosen = names.filter((name) => props.includes(name) || props.includes(parse(name).name));
  return (chosen.length > 0 || folder === '.' ? chosen : names).map((name) => posix.join(folder, name));
}

/** Tells when a template's row must be recorded again. Each template is built, and each file read, once a batch. */
export class TemplateFiles {
  private readonly scenes = new Map<string, Promise<{ files: SceneBundle['files']; paths: string[] }>>();
  private readonly digests = new Map<string, Promise<string>>();

  constructor(private readonly store: CacheStore) {}

  /**
   * A hash of the timeline, the code, and the files that these or the props name. Hashing the whole folder would redo
   * every row when one picture is added for a new row. Throws if a scene can't be built.
   */
  async hash({ root, ...composition }: Composition): Promise<string> {
    const scenes = [];
    for (const [scene, { file }] of composition.scenes.entries()) {
      scenes.push(await remember(this.scenes, resolve(root, file), () => this.build(root, file, scene)));
    }
    const named = ['.', ...scenes.flatMap(({ paths }) => paths), ...this.find(root, valuesIn(composition))];
    const isFile = (path: string) => statIfPresent(join(root, path))?.isFile();
    const props = valuesIn(composition.props ?? {});
    const files = named.flatMap((path) => (isFile(path) ? path : filesIn(root, path, props))).filter(isFile);
    const digests = [];
    for (const path of new Set(files.sort())) {
      digests.push([path, await remember(this.digests, join(root, path), () => digestFile(join(root, path)))]);
    }
    return hashData([composition, scenes.map((scene) => scene.files), digests]);
  }

  private async build(root: string, file: string, scene: number) {
    const { code, files } = await sceneBundle(this.store, { root, file, scene }, () => {});
    return { files, paths: this.find(root, stringsIn(code), dirname(file)) };
  }

  /** The files, and the folders written with a closing slash, that these texts name. */
  private find(root: string, texts: string[], beside = '.'): string[] {
    return [...new Set(texts)]
      .filter((text) => /\.\w+$|\w\/$/.test(text))
      .flatMap((text) => ['.', beside].map((folder) => posix.join(folder, text)))
      .filter((path) => isReadableByScenes(root, path) && statIfPresent(join(root, path)));
  }
}
