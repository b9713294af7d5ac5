import { join } from 'node:path';
import { lookup } from 'mrmime';
import type { SceneBundle } from '../../capture/bundle/scene-bundle.ts';
import { isReadableByScenes } from '../../capture/files/confine.ts';
import { japaneseFontFile } from '../../capture/japanese-font.ts';
import { unlessDamaged } from '../../capture/media/convert-media.ts';
import { stageFolder } from '../../capture/stage-files.ts';
import { statIfPresent } from '../files/paths.ts';
import { showPaths } from './show-paths.ts';
import type { ShowSound } from './show-sound.ts';

/** Text, a file on disk, or the HTTP status of a refusal: hidden or outside the project, missing, or damaged. */
export type ShowContent = { type: string; text: string } | { type: string; file: string } | { status: 403 | 404 | 422 };

export interface ShowParts {
  root: string;
  policy: string;
  bundles: SceneBundle[];
  sounds: ShowSound[];
  convert(file: string): Promise<string>;
}

/** The policy is in the page, since a static host sends no header of ours. Scenes' windows inherit it. */
export function stagePage(title: string, script: string, policy: string): ShowContent {
  const text = `<!doctype html><html lang="en"><meta charset="utf-8">
<meta http-equiv="content-security-policy" content="${policy}">
<title>${title}</title><link rel="icon" href="data:,">
<link rel="stylesheet" href="${showPaths.stage}page.css"><body style="margin:0">
<script type="module" src="${showPaths.stage}${script}"></script>
`;
  return { type: 'text/html; charset=utf-8', text };
}

function onDisk(file: string | undefined): ShowContent | undefined {
  if (!file || !statIfPresent(file)?.isFile()) return undefined;
  return { type: lookup(file) ?? 'application/octet-stream', file };
}

function projectFile(root: string, file: string): ShowContent {
  if (!isReadableByScenes(root, file)) return { status: 403 };
  return onDisk(join(root, file)) ?? { status: 404 };
}

async function converted({ root, convert }: ShowParts, file: string): Promise<ShowContent> {
  const original = projectFile(root, file);
  if ('status' in original) return original;
  const copy = await convert(file).catch(unlessDamaged);
  return copy ? { type: 'video/x-matroska', file: copy } : { status: 422 };
}

async function ownContent(parts: ShowParts, path: string): Promise<ShowContent | undefined> {
  if (path === showPaths.livePage) return stagePage('Picture', 'live-page.js', parts.policy);
  if (path === showPaths.exportPage) return stagePage('Export', 'export-page.js', parts.policy);
  const [, area, name = ''] = /^([^/]+\/)(.+)$/s.exec(path) ?? [];
  if (area === showPaths.files) return projectFile(parts.root, name);
  if (area === showPaths.converted) return converted(parts, name);
  if (area === showPaths.japanese) return onDisk(japaneseFontFile(name));
  if (area === showPaths.stage && /^[\w-][\w.-]*$/.test(name)) return onDisk(join(stageFolder, name));
  for (const { id, code, resources } of area === showPaths.scenes ? parts.bundles : []) {
    if (name === `${id}.js`) return { type: 'text/javascript', text: code };
    if (name === `${id}.json`) return { type: 'application/json', text: JSON.stringify(resources) };
  }
  const sound = parts.sounds.find(({ url }) => url === path);
  return sound && { type: 'audio/wav', file: await sound.mix() };
}

/** What is at a decoded path. One that is none of ours is the project's, as `/assets/map.png` is in a recording. */
export async function showContent(parts: ShowParts, path: string): Promise<ShowContent> {
  return (await ownContent(parts, path)) ?? projectFile(parts.root, path);
}
