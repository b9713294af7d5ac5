import { copyFile, mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { scenePolicy } from '../../../capture/browser/scene-policy.ts';
import { packageRoot } from '../../../capture/package-root.ts';
import { runFfmpeg } from '../../../capture/tools/run-ffmpeg.ts';
import { ScenewrightError } from '../../../formats/errors.ts';
import type { Run } from '../../../formats/progress.ts';
import type { Published } from '../../../formats/published.ts';
import { publishedFiles } from '../../../formats/published-files.ts';
import { FORMAT_VERSION } from '../../../formats/version.ts';
import { formatCaptions } from '../../captions/format-captions.ts';
import type { BuiltShow } from '../build-show.ts';
import { showPaths } from '../show-paths.ts';

export interface Publication {
  built: BuiltShow;
  /** What to copy of the show, beside its pages, scenes and sound. */
  paths: string[];
  title: string;
  poster: Uint8Array;
  posterFrame: number;
  allowHosts: string[];
  offersDownload: boolean;
}

/** The script is a classic one, since a module would not run from `file:` to say why the video can't. */
function playerPage({ title, allowHosts }: Publication): string {
  const text = title.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return `<!doctype html><html lang="en"><meta charset="utf-8">
<meta http-equiv="content-security-policy" content="${scenePolicy(allowHosts)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${text}</title><link rel="icon" href="data:,">
<link rel="stylesheet" href="${publishedFiles.style}">
<script defer src="${publishedFiles.script}"></script>
<body><noscript><p class="message">This video needs JavaScript.</p></noscript>
`;
}

/** MP3 is the one compressed form that every browser decodes. Its header lets them drop the encoder's delay. */
function mp3Args(wav: string, output: string): string[] {
  return ['-v', 'error', '-f', 'wav', '-i', `file:${wav}`, '-c:a', 'libmp3lame', '-b:a', '128k', `file:${output}`];
}

/** Writes every file of a published video into an empty folder. */
export async function writeFolder(folder: string, publication: Publication, run: Run) {
  const { built, title, poster, posterFrame, offersDownload } = publication;
  const { plan } = built.show;
  const files: string[] = [];
  const place = async (path: string): Promise<string> => {
    run.signal?.throwIfAborted();
    files.push(path);
    await mkdir(dirname(join(folder, path)), { recursive: true });
    return join(folder, path);
  };

  const scenes = plan.scenes.flatMap(({ moduleUrl, resourcesUrl }) => [moduleUrl, resourcesUrl]);
  for (const path of new Set([showPaths.livePage, showPaths.exportPage, ...scenes, ...publication.paths])) {
    const content = await built.find(path);
    if ('status' in content) {
      throw new ScenewrightError('missing-file', `${path} could no longer be read. Run publish again.`, { file: path });
    }
    if ('text' in content) await writeFile(await place(path), content.text);
    else await copyFile(content.file, await place(path));
  }
  for (const name of [publishedFiles.script, publishedFiles.style]) {
    await copyFile(join(packageRoot, 'dist', 'player', name), await place(name));
  }
  for (const name of [publishedFiles.index, publishedFiles.player]) {
    await writeFile(await place(name), playerPage(publication));
  }
  await writeFile(await place(publishedFiles.poster), poster);

  const isNarrated = plan.scenes.some(({ words }) => words.length > 0);
  if (isNarrated) {
    await writeFile(await place(publishedFiles.captions), formatCaptions(built.playback.composition.scenes).vtt);
  }
  const soundUrl = built.sound?.url.replace(/\.wav$/, '.mp3');
  if (built.sound && soundUrl) await runFfmpeg(mp3Args(await built.sound.mix(), await place(soundUrl)), run);

  const manifest: Published = {
    formatVersion: FORMAT_VERSION,
    title,
    show: { ...built.show, soundUrl },
    posterFrame,
    offersCaptions: isNarrated && !plan.captions,
    offersDownload,
    files: files.toSorted(),
  };
  await writeFile(await place(publishedFiles.manifest), JSON.stringify(manifest));
  const sizes = await Promise.all(files.map(async (file) => (await stat(join(folder, file))).size));
  return { files: files.length, bytes: sizes.reduce((total, size) => total + size, 0) };
}
