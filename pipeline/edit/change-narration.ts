import { isDeepStrictEqual } from 'node:util';
import { designSchema } from '../../formats/design/design.ts';
import { type Direction, directionSchema } from '../../formats/direction.ts';
import { InputError } from '../../formats/errors.ts';
import { videoSchema } from '../../formats/video.ts';
import { loadStyle } from '../project/load-style.ts';
import { readScriptFile } from '../project/locate-project.ts';
import { hashFile, isModelMade, type Project } from '../project/project.ts';
import { projectFiles, sceneFiles } from '../project/project-files.ts';
import { builtinProvider } from '../providers.ts';
import { RunLog } from '../run-log.ts';
import { directionStage, hashScript } from '../stages/direction-stage.ts';
import { scriptStage } from '../stages/script-stage.ts';
import { splitWords } from '../voice/split-words.ts';
import { patchJson } from './patch-json.ts';
import { rehangCues } from './rehang-cues.ts';
import { releaseCode } from './release-code.ts';
import { rewordScript } from './reword-script.ts';

const wordsOf = (narration: string) => splitWords(narration).flatMap((words) => words.map((text) => ({ text })));
const spokenIn = ({ scenes }: Direction) => scenes.map(({ narration }) => narration.replace(/\s+/g, ' '));

/** Has the direction go with a script that was just reworded, and keeps the scenes cut as they are. */
async function redirect(project: Project, wanted: Direction, content: string, log: RunLog): Promise<void> {
  const { folder, ledger } = project;
  const file = projectFiles.direction;
  const quiet = new RunLog({ signal: log.run.signal });
  const { script, settings } = await scriptStage(project, undefined, {}, quiet);
  if (!script) throw folder.missing(projectFiles.script);
  const last = project.lastMade(file);
  const inputs = { ...last?.inputs, script: hashScript(script) };
  if (!last) {
    folder.write(file, content);
    const edited = { hash: hashFile(folder, file) ?? '', inputs, seenInputs: inputs };
    ledger.files[file] = { written: ledger.files[file]?.written ?? [], edited };
    return project.saveLedger();
  }
  if (!isModelMade(last.inputs)) {
    // Rules take what is shown from the words, so theirs is the better direction if it has the same scenes.
    const { style } = loadStyle(settings.style.name, folder.root);
    const context = { project, provider: builtinProvider(), log: quiet, size: settings.size, style };
    if (isDeepStrictEqual(spokenIn(await directionStage(context, script)), spokenIn(wanted))) return;
  }
  project.write(file, { ...project.lastMade(file)?.inputs, ...inputs }, { content, fallback: last.fallback });
}

/** Gives a scene new words, in the script and the direction, and moves the cues whose words are gone. */
export async function changeNarration(
  project: Project,
  index: number,
  typed: string,
  discardCode: boolean,
  log: RunLog,
): Promise<void> {
  const { folder } = project;
  const files = sceneFiles(index);
  const direction = folder.require(projectFiles.direction, directionSchema);
  const wanted = structuredClone(direction);
  const scene = wanted.scenes[index];
  const text = typed.replace(/\s+/g, ' ').trim();
  if (!scene || spokenIn(direction)[index] === text) return;
  const own =
    folder.require(projectFiles.video, videoSchema).voiceover ??
    [files.audio, files.narration].find((file) => project.isUsers(file));
  if (own) {
    throw new InputError(
      'bad-edit',
      `The speech of this scene comes from your own ${own}, which new words would not match. Replace or remove that first.`,
    );
  }

  const was = scene.narration;
  const [before, after] = [wordsOf(was), wordsOf(text)];
  const design = folder.read(files.design, designSchema);
  const rehung = structuredClone(design);
  const lost = rehung
    ? rehangCues(rehung, before, after)
        .map((word) => `"${word}"`)
        .join(', ')
    : '';
  if (lost) releaseCode(project, files.scene, `Its motion hangs on ${lost}, and leaving that out`, discardCode, log);
  const made = project.lastMade(files.design);
  // A design that rules made is made again for the new words.
  if (lost && (!made || isModelMade(made.inputs))) {
    folder.write(files.design, patchJson(folder.text(files.design) ?? '', design, rehung));
    log.info(`What happened at ${lost} now happens at the words in that place.`);
  }
  if (project.isUsers(files.design)) {
    // Its cues fit the new words, so no run need warn that it was made for others.
    project.ledger.files[files.design] = { written: [] };
    project.saveLedger();
  }

  scene.narration = text;
  rehangCues(scene, before, after);
  const content = patchJson(folder.text(projectFiles.direction) ?? '', direction, wanted);
  const script = folder.has(projectFiles.script)
    ? readScriptFile(folder.path(projectFiles.script), log).text
    : undefined;
  const reworded = script && rewordScript(script, was, text, wanted.scenes);
  if (reworded) {
    folder.write(projectFiles.script, reworded);
    return redirect(project, wanted, content, log);
  }
  folder.write(projectFiles.direction, content);
  if (script)
    log.warn(
      `The new words are in ${projectFiles.direction}, but could not be fitted into ${projectFiles.script}, which keeps the old ones.`,
    );
}
