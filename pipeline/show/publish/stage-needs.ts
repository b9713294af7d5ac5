import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { SceneBundle } from '../../../capture/bundle/scene-bundle.ts';
import { japaneseFontFile } from '../../../capture/japanese-font.ts';
import type { Playback } from '../../../capture/record/playback.ts';
import { stageFolder } from '../../../capture/stage-files.ts';
import { SCENE_PACKAGES } from '../../../formats/scene-packages.ts';
import { showPaths } from '../show-paths.ts';
import { exportsAny } from './exports-any.ts';

const ALWAYS = ['live-page.js', 'export-page.js', 'scene-page.js', 'page.css', 'LICENSES.md'];
/** A live scene's window loads these before it knows which scene it will play. */
const PRELOADED = ['runtime.js', 'motion.js', 'react.js', 'jsx-runtime.js'];
/** It loads grammars, maps, three.js and the like only for a scene that uses them. */
const KIT = 'runtime.js';
const ANY_MENTION = /(?<=["'`(]\.\/)[\w.-]+/g;
const STATIC_IMPORT = /(?<=(?:from|import)\s*["']\.\/)[\w.-]+/g;
const FONT_FACE = /@font-face\s*{[^}]*?font-family:\s*["']?([^;"']+)[^}]*?url\(["']?\.\/([\w.-]+)/g;

const read = (name: string): string => readFileSync(join(stageFolder, name), 'utf8');

function importedPackages({ code }: SceneBundle): string[] {
  return Object.entries(SCENE_PACKAGES)
    .filter(([name]) => code.includes(`"${name}"`) || code.includes(`\`${name}\``))
    .map(([, file]) => `${file}.js`);
}

/** The files of the bundled font families that nothing names and nothing loaded. */
function unusedFonts(naming: string, loaded: string[]): string[] {
  const faces = [...read('page.css').matchAll(FONT_FACE)].map(([, family = '', file = '']) => ({ family, file }));
  const used = faces.filter(({ family, file }) => loaded.includes(file) || naming.includes(family));
  return faces.filter((face) => !used.some(({ family }) => family === face.family)).map(({ file }) => file);
}

function japaneseFiles(): string[] {
  const sheet = japaneseFontFile();
  if (!sheet) return [];
  const names = ['wght.css', ...readdirSync(join(dirname(sheet), 'files')).map((name) => `files/${name}`)];
  return names.filter((name) => japaneseFontFile(name)).map((name) => showPaths.japanese + name);
}

/** The paths of the stage's code and fonts that a video can come to load, given those that a rehearsal did. */
export function stageNeeds(playback: Playback, own: Set<string>): string[] {
  const { plan, bundles } = playback;
  const scenes = [...bundles.values()];
  // A Player can give such a scene other props, and it may then use any part of the kit.
  const takesProps = exportsAny(playback, ['schema', 'defaultProps', 'calculateMetadata']);
  const present = new Set(readdirSync(stageFolder));
  const loaded = [...present].filter((name) => own.has(showPaths.stage + name));
  const needed = new Set(
    [...ALWAYS, ...PRELOADED, ...scenes.flatMap(importedPackages), ...loaded].filter((name) => present.has(name)),
  );
  let naming = JSON.stringify([plan, scenes.map(({ code, resources }) => [code, resources.css])]);
  // The set grows as it is walked.
  for (const name of needed) {
    if (!/\.(js|css)$/.test(name)) continue;
    const text = read(name);
    if (name.endsWith('.js')) naming += text;
    for (const other of text.match(name === KIT && !takesProps ? STATIC_IMPORT : ANY_MENTION) ?? []) {
      if (present.has(other)) needed.add(other);
    }
  }
  for (const file of takesProps ? [] : unusedFonts(naming, loaded)) needed.delete(file);
  const japanese = own.has(`${showPaths.japanese}wght.css`) ? japaneseFiles() : [];
  return [...[...needed].map((name) => showPaths.stage + name), ...japanese];
}
