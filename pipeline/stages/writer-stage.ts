import { posix } from 'node:path';
import { ScenewrightError } from '../../formats/errors.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import { hashContent, hashData } from '../files/hash.ts';
import { shellPath } from '../files/paths.ts';
import { promptNeedsModel } from '../models/choose-provider.ts';
import { modelMaker } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import type { Commission } from '../project/read-brief.ts';
import type { RunLog } from '../run-log.ts';
import type { Job } from './run-stages.ts';
import { scriptStage } from './script-stage.ts';

const LENGTH_TOLERANCE = 0.15;

function storeBrief({ project: { folder } }: Job, { brief, sources }: Commission): void {
  for (const [file, content] of [...sources, [projectFiles.brief, formatStored(brief)] as const]) {
    if (folder.text(file) !== content) folder.write(file, content);
  }
}

/** A language that is given as a tag need not be detected from the text. */
function frontMatter(language: string | undefined): string {
  return language && /^[a-z]{2}(-[a-z\d]{2,4})*$/i.test(language) ? `---\nlanguage: ${language}\n---\n\n` : '';
}

/** Writes `script.md` from the brief. */
export async function writerStage(job: Job, commission: Commission, log: RunLog): Promise<void> {
  const { project, provider, options } = job;
  const { folder, ledger } = project;
  const { brief } = commission;
  const model = provider.models?.agents.writer;
  const texts = [...commission.sources.values()].map(hashContent);
  // With no model, not even --force can improve on the script that there is.
  const maker = model ? modelMaker(model) : (project.lastMade(projectFiles.script)?.inputs.maker ?? '');
  const inputs = { brief: hashData([brief, texts]), maker };
  await project.produce(projectFiles.script, inputs, async () => {
    if (!model) throw promptNeedsModel();
    // A bad setting must cost no call, and a run that stops for a reply must not forget its settings.
    await scriptStage(project, undefined, options, log);
    storeBrief(job, commission);
    log.stage('writer');
    const [{ writeScript }, { parseScript }] = await Promise.all([
      import('../../agents/writer/write-script.ts'),
      import('../script/parse-script.ts'),
    ]);
    const sources = Array.from(commission.sources, ([file, text]) => ({ name: posix.basename(file), text }));
    const parse = (text: string) => parseScript(text, projectFiles.script);
    const { value, faults } = await writeScript(model, { brief, sources, parse }, log.run);
    if (!value) {
      const again = `scenewright make ${shellPath(folder.root)} --force`;
      throw new ScenewrightError('no-script', `The writer gave no script. ${faults[0]}\nTo ask afresh, run: ${again}`);
    }
    for (const fault of faults)
      log.warn(`The writer left this unmended in ${folder.name(projectFiles.script)}: ${fault}`);
    if (folder.has(projectFiles.script) && !project.isUsers(projectFiles.script)) {
      log.info(`Wrote a new script. The earlier one is in ${project.backUp(projectFiles.script)}.`);
    }
    ledger.source = undefined;
    return { content: frontMatter(brief.language) + value };
  });
  storeBrief(job, commission);
}

/** The writer works from an estimate, so the real length is checked too. */
export function checkLength({ project }: Job, { brief }: Commission, lengthMs: number, log: RunLog): void {
  if (project.isUsers(projectFiles.script) || Math.abs(lengthMs / brief.durationMs - 1) <= LENGTH_TOLERANCE) return;
  log.warn(
    `The video runs ${Math.round(lengthMs / 1000)} s, and ${Math.round(brief.durationMs / 1000)} s was asked for. ` +
      `To change that, edit ${project.folder.name(projectFiles.script)} and make it again.`,
  );
}
