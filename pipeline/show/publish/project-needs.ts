import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { SceneBundle } from '../../../capture/bundle/scene-bundle.ts';
import { isReadableByScenes, projectPath } from '../../../capture/files/confine.ts';
import type { Playback } from '../../../capture/record/playback.ts';
import { InputError } from '../../../formats/errors.ts';
import { displayPath, isSameFile, statIfPresent } from '../../files/paths.ts';
import type { RunLog } from '../../run-log.ts';

function filesUnder(root: string, path: string, out: string): string[] {
  if (!isReadableByScenes(root, path) || isSameFile(path, out)) return [];
  if (!statIfPresent(path)?.isDirectory()) return [projectPath(root, path)];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => !(entry.isSymbolicLink() && statIfPresent(join(path, entry.name))?.isDirectory()))
    .flatMap(({ name }) => filesUnder(root, join(path, name), out));
}

/** The files that `--include` names, as project paths. Hidden files in a folder are left out, and so is `out`. */
export function includedFiles(root: string, include: string[], out: string): string[] {
  return include.flatMap((name) => {
    const path = resolve(root, name);
    const refuse = (reason: string): never => {
      throw new InputError('bad-option', `--include ${name}: ${reason}`, { file: name });
    };
    if (!isReadableByScenes(root, path)) refuse('it is hidden or outside the project. Copy it in.');
    if (!statIfPresent(path)) refuse(`it is missing. Give its path from ${displayPath(root)}.`);
    if (isSameFile(path, root)) refuse('that would publish the whole project. Name a file or a folder in it.');
    return filesUnder(root, path, out);
  });
}

/** The files that a scene imports for their addresses, whether or not this playing showed them. */
function linkedFiles({ files, code, resources }: SceneBundle): string[] {
  return Object.entries(files)
    .filter(([, digest]) => code.includes(`?v=${digest}`) || resources.css.includes(`?v=${digest}`))
    .map(([file]) => file);
}

function warnOfAddresses({ composition, bundles }: Playback, files: string[], log: RunLog): void {
  const sources = new Set([...bundles.values()].flatMap(({ map }) => map.sources));
  for (const source of sources) {
    const text = readFileSync(join(composition.root, source), 'utf8').replace(/url\(\s*\\?["']?/g, 'url(');
    // The live page mends such a path in an attribute or a fetch, but can't in a style.
    for (const file of files.filter((each) => text.includes(`url(/${each}`))) {
      log.warn(`${source} has url(/${file}), which on a web host is outside the folder. Leave out the first slash.`);
    }
  }
  for (const file of files.filter((each) => /(^|\/)_/.test(each))) {
    log.warn(`GitHub Pages leaves out ${file}, since a name in it starts with "_". Rename it if you publish there.`);
  }
}

/** The project's own files that go into the folder: those asked for that exist, and those the style and scenes link. */
export function projectNeeds(playback: Playback, asked: string[], log: RunLog): string[] {
  const { root, style } = playback.composition;
  const ofStyle = [style.logo ?? [], style.fontFiles?.map(({ file }) => file) ?? []].flat();
  const named = [...asked, ...ofStyle, ...[...playback.bundles.values()].flatMap(linkedFiles)];
  const files = [...new Set(named.map((file) => projectPath(root, join(root, file))))].filter(
    (file) => isReadableByScenes(root, file) && statIfPresent(join(root, file))?.isFile(),
  );
  warnOfAddresses(playback, files, log);
  return files;
}
