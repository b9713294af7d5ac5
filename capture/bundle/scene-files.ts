import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isReadableByScenes, projectPath } from '../files/confine.ts';
import { digestOf, type FileDigests } from '../files/digest.ts';

/** A fault in one of a scene's files. The line is that of `needle`, where it is not known outright. */
export class SourceFault extends Error {
  constructor(
    message: string,
    readonly where: { path: string; line?: number; column?: number; needle?: string },
  ) {
    super(message);
  }
}

const ENDINGS = ['', '.tsx', '.ts', '.jsx', '.js', '.json', '/index.tsx', '/index.ts', '/index.jsx', '/index.js'];

function decode(bytes: Uint8Array): string {
  const marked = { fffe: 'utf-16le', feff: 'utf-16be' }[Buffer.from(bytes.subarray(0, 2)).toString('hex')];
  return new TextDecoder(marked ?? 'utf-8').decode(bytes).replace(/\r\n/g, '\n');
}

/** The only way by which bundling reads the user's disk. It confines each read to the project, and remembers it. */
export class SceneFiles {
  /** Every path looked at, found or not: a change to any of them may change the bundle. */
  readonly digests: FileDigests = {};

  constructor(
    readonly root: string,
    /** Text that stands for one file. */
    private readonly unsaved?: { path: string; source: string },
  ) {}

  /** The project file that `request` names from within `importer`. A leading slash means the project folder. */
  find(request: string, importer: string): string {
    const base = request.startsWith('/') ? resolve(this.root, `.${request}`) : resolve(dirname(importer), request);
    const where = { path: importer, needle: request };
    const typed = /\.jsx?$/.test(base) ? [base.replace(/\.jsx?$/, '.tsx'), base.replace(/\.js$/, '.ts')] : [];
    for (const path of [...ENDINGS.map((ending) => base + ending), ...typed]) {
      if (!isReadableByScenes(this.root, path)) {
        throw new SourceFault(
          `"${request}" is outside the project folder, or hidden. Copy the file into the project.`,
          where,
        );
      }
      if (statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
      this.digests[projectPath(this.root, path)] = 'missing';
    }
    throw new SourceFault(`"${request}" was not found in the project. Check the path and its spelling.`, where);
  }

  bytes(path: string): Uint8Array {
    if (!isReadableByScenes(this.root, path)) {
      throw new SourceFault('It is hidden, or a link to outside its folder. Copy the file into the project.', { path });
    }
    const bytes = readFileSync(path);
    this.digests[projectPath(this.root, path)] = digestOf(bytes);
    return bytes;
  }

  text(path: string): string {
    return decode(path === this.unsaved?.path ? Buffer.from(this.unsaved.source) : this.bytes(path));
  }

  /** Where the page finds the file. The query makes the bundle change when the file does. */
  url(path: string): string {
    const parts = projectPath(this.root, path).split('/');
    return `${parts.map(encodeURIComponent).join('/')}?v=${digestOf(this.bytes(path))}`;
  }
}
