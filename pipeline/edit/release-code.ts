import { ScenewrightError } from '../../formats/errors.ts';
import type { Project } from '../project/project.ts';
import type { RunLog } from '../run-log.ts';
import { codeAuthor } from './code-author.ts';

/** Lets the compiler write a scene again. Code that is the coder's or the user's is given up only with `discardCode`. */
export function releaseCode(project: Project, file: string, why: string, discardCode: boolean, log: RunLog): void {
  const author = codeAuthor(project.folder, project.ledger, file);
  if (author === 'compiler') return;
  if (!discardCode) {
    const whose = author === 'user' ? 'your own code' : 'code that the coder wrote';
    const message = `${file} holds ${whose}. ${why} makes the scene again from its design, without that code. Undo brings it back.`;
    throw new ScenewrightError('would-discard-code', message, { file });
  }
  log.info(`The code that was in ${file} is kept in ${project.backUp(file)}.`);
  const inputs = { ...project.ledger.files[file]?.written[0]?.inputs, design: 'released' };
  project.write(file, inputs, { content: project.folder.text(file) ?? '', author: 'compiler' });
}
