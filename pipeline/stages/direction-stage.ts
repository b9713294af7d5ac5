import { basename, parse } from 'node:path';
import type { Director } from '../../agents/stages.ts';
import { type Direction, directionSchema } from '../../formats/direction.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import type { Script } from '../../formats/script.ts';
import { hashData } from '../files/hash.ts';
import type { Project } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import type { RunLog } from '../run-log.ts';

/** Cuts the script into scenes. A project with no script starts from the direction that it has. */
export async function directionStage(
  project: Project,
  script: Script | undefined,
  director: Director,
  log: RunLog,
): Promise<Direction> {
  const { folder, ledger } = project;
  if (script) {
    const name = ledger.source ? parse(ledger.source).name : basename(folder.root);
    const inputs = { script: hashData([script.title, script.language, script.sections]), maker: director.id };
    await project.produce(projectFiles.direction, inputs, async () => ({
      content: formatStored(await director.run({ script, name }, log.run)),
    }));
  }
  return folder.require(projectFiles.direction, directionSchema);
}
