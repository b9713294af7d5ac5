import { sep } from 'node:path';
import { displayPath } from '../../pipeline/files/paths.ts';
import type { Folders } from './job-store.ts';

/** Names files as they lie under the root, since a client has no business with the server's own folders. */
export function withoutFolders(message: string, { root, data }: Folders): string {
  const folders = [data, root].flatMap((folder) => [folder, displayPath(folder)]);
  const escaped = folders.map((folder) => (folder + sep).replace(/[^\w]/g, '\\$&'));
  return message.replace(new RegExp(`(?<![\\w./\\\\-])(${escaped.join('|')})`, 'g'), '');
}
