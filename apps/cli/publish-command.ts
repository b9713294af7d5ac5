import { basename, relative, sep } from 'node:path';
import { displayPath } from '../../pipeline/files/paths.ts';
import type { PublishResult } from '../../pipeline/operations/publish.ts';
import { publishOptions } from '../../pipeline/options/publish-options.ts';
import { command } from './command.ts';
import { formatLength } from './format-length.ts';

/** Web frameworks serve what is under public/ or static/ from the site's root. */
export function likelyAddress(out: string): string {
  const parts = relative(process.cwd(), out).split(sep);
  const served = parts.findIndex((part) => part === 'public' || part === 'static');
  const path = served < 0 ? [basename(out)] : parts.slice(served + 1);
  return `/${path.map((part) => `${encodeURIComponent(part)}/`).join('')}`;
}

function describePublished({ out, width, height, durationMs, files, bytes }: PublishResult): string {
  const src = likelyAddress(out);
  const style = `width:100%;aspect-ratio:${width}/${height};border:0`;
  const shape = width * 9 === height * 16 ? '' : ` aspectRatio={${width} / ${height}}`;
  return [
    'Put the folder on any web host, and embed it by its address there:',
    `  <iframe src="${src}index.html" title="Video" allow="autoplay; fullscreen" style="${style}"></iframe>`,
    `  <Player src="${src}"${shape} />`,
    `${displayPath(out)} (${formatLength(durationMs)}, ${files} files, ${(bytes / 1e6).toFixed(1)} MB)`,
  ].join('\n');
}

export const publishCommand = command({
  name: 'publish',
  description: 'write a static folder that the Player or an <iframe> plays from any web host',
  input: 'a project folder or a .tsx scene',
  example: 'publish outputs/lesson --out public/videos/lesson',
  options: publishOptions,
  async run(call) {
    const result = await (await import('../../pipeline/operations/publish.ts')).publish(call);
    return { result, text: describePublished(result) };
  },
});
