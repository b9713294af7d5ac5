import { realpathSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { isReadableByScenes, projectPath } from '../../capture/files/confine.ts';
import { refuseLargeImage } from '../../capture/files/refuse-large-image.ts';
import { builtInStyles } from '../../design/styles/built-in-styles.ts';
import { extendStyle, styleProblems } from '../../design/styles/extend-style.ts';
import { InputError } from '../../formats/errors.ts';
import { didYouMean } from '../../formats/nearest-name.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import { type Style, type StyleFile, styleFileSchema } from '../../formats/style.ts';
import { parseStoredBytes } from '../files/decode-stored.ts';
import { hashContent } from '../files/hash.ts';
import { missingFile } from '../files/missing-file.ts';
import { displayPath, statIfPresent } from '../files/paths.ts';
import { readLimited } from '../files/read-limited.ts';
import { projectFiles } from './project-files.ts';

/** A style file as a project keeps it, and its fonts and logo by their places in the project. */
export interface StyleCopy {
  text: string;
  files: Map<string, Uint8Array>;
}

/** How each kind of file begins, read as Latin-1. */
const KINDS = {
  font: { start: /^(wOF[F2]|OTTO|true|\0.\0\0)/s, extension: /./, formats: 'WOFF2, WOFF, TTF or OTF font' },
  logo: {
    start: /^(\x89PNG|\xff\xd8|RIFF....WEBP)|<svg[\s>]/s,
    extension: /\.(svg|png|jpe?g|webp)$/i,
    formats: '.svg, .png, .jpg or .webp image',
  },
};

/** Gives the path that stands for a file, or throws an `InputError`. */
type Place = (path: string, bytes: Buffer) => string;

/** Checks the files that a style names, and returns it with the paths that `place` gives them. */
function placeFiles(written: StyleFile, folder: string, place: Place, problems: string[]): StyleFile {
  const visit = (field: string, file: string, { start, extension, formats }: typeof KINDS.font): string => {
    const path = resolve(folder, file);
    try {
      if (!statIfPresent(path)) throw missingFile(displayPath(path), "Paths in a style start from its file's folder.");
      const bytes = statIfPresent(path)?.isFile() ? readLimited(path) : undefined;
      if (bytes && field === 'logo') refuseLargeImage(path);
      if (bytes && extension.test(path) && start.test(bytes.toString('latin1', 0, 4096))) return place(path, bytes);
      problems.push(`${field}: ${displayPath(path)} is not a ${formats}.`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(`${field}: ${error.message}`);
    }
    return file;
  };
  const fontFiles = written.fontFiles?.map((font, index) => ({
    ...font,
    file: visit(`fontFiles[${index}].file`, font.file, KINDS.font),
  }));
  const logo = written.logo && visit('logo', written.logo, KINDS.logo);
  return { ...written, ...(fontFiles && { fontFiles }), ...(logo && { logo }) };
}

function readStyle(name: string, base: string, place: Place): { style: Style; written?: StyleFile } {
  const builtIn = builtInStyles.get(name.toLowerCase());
  if (builtIn) return { style: builtIn };
  if (!/\.json$|[\\/]/i.test(name)) {
    const names = [...builtInStyles.keys()];
    const message = `There is no style "${name}".${didYouMean(name, names)} Use ${names.join(', ')}, or a .json file.`;
    throw new InputError('unknown-style', message);
  }
  const path = resolve(base, name);
  const file = displayPath(path);
  if (!statIfPresent(path)?.isFile()) throw missingFile(file);
  const problems: string[] = [];
  const parsed = parseStoredBytes(styleFileSchema, readLimited(path), file);
  const written = placeFiles(parsed, dirname(path), place, problems);
  const style = extendStyle(written, file);
  problems.push(...styleProblems(style));
  if (problems.length === 0) return { style, written };
  const count = problems.length === 1 ? 'a problem' : `${problems.length} problems`;
  throw new InputError('invalid-style', `${file} has ${count}:\n  ${problems.join('\n  ')}`, { file });
}

/** A built-in style by its name, or a JSON file of the project at `root`, with paths that scenes can load. */
export function loadStyle(name: string, root: string): { style: Style } {
  const { style } = readStyle(name, root, (path) => {
    if (isReadableByScenes(root, path)) return projectPath(realpathSync(root), realpathSync(path));
    const message = `${displayPath(path)} is hidden or outside the project. Move it into ${projectFiles.styleFiles}/.`;
    throw new InputError('invalid-style', message);
  });
  return { style };
}

/** A style for a project to take on: a built-in one, or a JSON file relative to `base`, with what to copy. */
export function importStyle(name: string, base: string): { style: Style; copy?: StyleCopy } {
  const files: StyleCopy['files'] = new Map();
  const { style, written } = readStyle(name, base, (path, bytes) => {
    // The hash keeps two files of one name apart, and a new version from overwriting a file that the user changed.
    const stem = basename(path, extname(path)).replace(/-[0-9a-f]{8}$/, '');
    const copy = `${stem.replace(/\W+/g, '-')}-${hashContent(bytes).slice(0, 8)}${extname(path).replace(/[^\w.]/g, '')}`;
    files.set(`${projectFiles.styleFiles}/${copy}`, bytes);
    return `${projectFiles.styleFiles}/${copy}`;
  });
  return { style, copy: written && { text: formatStored(written), files } };
}

/** Changes with a style file, its fonts and its logo, and when it breaks or is mended. A built-in style has none. */
export function hashStyleFile(name: string | undefined, base: string): string | undefined {
  try {
    const text = name && importStyle(name, base).copy?.text;
    return text ? hashContent(text) : undefined;
  } catch (error) {
    if (error instanceof InputError) return error.code;
    throw error;
  }
}
