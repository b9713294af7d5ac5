import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { directionSchema } from '../../formats/direction.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import type { Script } from '../../formats/script.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { type AudioTrack, type Video, videoSchema } from '../../formats/video.ts';
import { importImages } from '../assets/import-images.ts';
import { hashContent } from '../files/hash.ts';
import { displayPath, storedPath } from '../files/paths.ts';
import type { OptionValues } from '../options/option.ts';
import type { makeOptions } from '../options/options.ts';
import { loadStyle } from '../project/load-style.ts';
import { isMadeFrom, readScriptFile, type ScriptSource } from '../project/locate-project.ts';
import type { Project } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import { resolveSettings, type Settings } from '../project/resolve-settings.ts';
import { type SoundFile, storeSound } from '../project/sound-files.ts';
import type { RunLog } from '../run-log.ts';
import { describeOmissions } from '../script/describe-omissions.ts';
import { compareFrontMatter } from './compare-front-matter.ts';
import { parseCached } from './parse-cache.ts';

/** The text that counts: the file that was given, unless the user has edited the project's copy. */
function chooseScript(project: Project, source: ScriptSource | undefined, log: RunLog): ScriptSource | undefined {
  const { folder } = project;
  if (source && (project.force || !project.isUsers(projectFiles.script))) return source;
  return folder.has(projectFiles.script) ? readScriptFile(folder.path(projectFiles.script), log) : undefined;
}

function storeScript(project: Project, source: ScriptSource, chosen: ScriptSource, log: RunLog): void {
  const { folder, ledger } = project;
  const inputs = { source: hashContent(source.text) };
  if (hashContent(chosen.text) !== inputs.source) {
    const given = source.label ?? displayPath(source.path);
    const changed = ledger.files[projectFiles.script]?.written[0]?.inputs.source !== inputs.source;
    log.warn(
      `You edited ${folder.name(projectFiles.script)}, so the video follows that and not ${given}` +
        `${changed ? ', which has changed too' : ''}. Add --force to use ${given}.`,
    );
    return;
  }
  const stored = folder.text(projectFiles.script);
  if (stored !== undefined && hashContent(stored) !== inputs.source) {
    const whose = project.isUsers(projectFiles.script) ? 'your edited script' : 'the script of another video';
    if (project.isUsers(projectFiles.script) || !isMadeFrom(folder, source)) {
      log.warn(`Replaced ${whose} in ${folder.name()}. A copy is in ${project.backUp(projectFiles.script)}.`);
    }
  }
  if (folder.has(projectFiles.brief)) {
    log.info(`The video now follows a script, not its prompt. The brief is in ${project.backUp(projectFiles.brief)}.`);
    folder.remove(projectFiles.brief);
  }
  ledger.source = storedPath(folder.root, source.path);
  project.write(projectFiles.script, inputs, { content: source.text });
}

/** A change of music keeps the volume and the start that the user gave it. */
function withMusic(tracks: AudioTrack[], music: SoundFile | undefined): AudioTrack[] {
  if (!music) return tracks.filter((track) => !track.background);
  const index = tracks.findIndex((track) => track.background);
  if (index < 0) return [...tracks, { file: music.file, role: 'music', startMs: 0, volume: 1, background: true }];
  return tracks.map((track, at) => (at === index ? { ...track, file: music.file } : track));
}

async function storeSettings(project: Project, settings: Settings, stored: Video | undefined): Promise<void> {
  const { folder } = project;
  const { text: content, files = [] } = settings.style.copy ?? {};
  for (const [file, bytes] of files) if (!folder.has(file)) folder.write(file, bytes);
  if (content !== undefined)
    await project.produce(projectFiles.style, { original: hashContent(content) }, () => ({ content }));
  const video: Video = {
    formatVersion: FORMAT_VERSION,
    ...(stored?.title !== undefined && { title: stored.title }),
    ...settings.size,
    fps: settings.fps,
    style: settings.style.name,
    ...(settings.voice !== undefined && { voice: settings.voice }),
    ...(settings.voiceover && { voiceover: settings.voiceover.file }),
    ...(settings.captions !== undefined && { captions: settings.captions }),
    scenes: stored?.scenes ?? [],
    audio: withMusic(stored?.audio ?? [], settings.music),
  };
  if (!isDeepStrictEqual(video, stored)) folder.write(projectFiles.video, formatStored(video));
}

/** Reads the script and settles the settings. Nothing is written until both are known to be good. */
export async function scriptStage(
  project: Project,
  source: ScriptSource | undefined,
  flags: OptionValues<typeof makeOptions>,
  log: RunLog,
): Promise<{ script?: Script; settings: Settings }> {
  const { folder, ledger } = project;
  const chosen = chooseScript(project, source, log);
  const parsed = chosen && (await parseCached(folder, chosen));
  const script = parsed?.script;
  const stored = folder.read(projectFiles.video, videoSchema);
  const frontMatter = compareFrontMatter(project, script?.settings ?? {}, chosen === source ? source : undefined, log);
  const settings = await resolveSettings(
    {
      folder,
      flags,
      frontMatter: stored ? frontMatter.changed : (script?.settings ?? {}),
      scriptFolder: chosen ? dirname(chosen.path) : folder.root,
      stored,
    },
    script?.language ?? folder.read(projectFiles.direction, directionSchema)?.language ?? 'en',
    log,
  );
  if (!settings.style.copy) loadStyle(settings.style.name, folder.root);

  const omissions = script && describeOmissions(script);
  if (omissions) log.info(omissions);
  if (source && chosen) storeScript(project, source, chosen, log);
  project.noteEdit(projectFiles.script);
  for (const sound of [settings.voiceover, settings.music]) if (sound) storeSound(project, sound, log);
  await storeSettings(project, settings, stored);
  const illustrated = script && (await importImages(project, script, log));
  ledger.frontMatter = frontMatter.seen;
  project.saveLedger();
  parsed?.keep();
  return { script: illustrated, settings };
}
