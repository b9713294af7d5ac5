import { dirname, extname } from 'node:path';
import { InputError } from '../../formats/errors.ts';
import { OUTPUT_EXTENSIONS } from '../../formats/output-format.ts';
import { checkFolder } from '../files/check-output.ts';
import { refuseTransparent } from '../files/check-video-output.ts';
import { promptNeedsModel } from '../models/choose-provider.ts';
import { rowOptions } from '../options/batch-options.ts';
import { checkOptions } from '../options/option.ts';
import { Project, readLedger } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import { readBrief } from '../project/read-brief.ts';
import { resolveSettings } from '../project/resolve-settings.ts';
import { openProvider, settleProvider } from '../providers.ts';
import type { RunLog } from '../run-log.ts';
import { readLanguage } from '../script/detect-language.ts';
import { safeName } from './name-rows.ts';
import type { RowPlan } from './plan-row.ts';

/** An output is a name in the row's folder, so that no two rows write one file and none writes outside. */
export function checkOutputName(output: string): void {
  const isVideo = OUTPUT_EXTENSIONS.some((extension) => extension === extname(output).toLowerCase());
  if (isVideo && safeName(output) === output) return;
  throw new InputError(
    'bad-option',
    `output: got "${output}"; expected a name for the video in its row's folder, such as clip.webm, that ends in one of ${OUTPUT_EXTENSIONS.join(', ')}. The batch's folder is --out.`,
  );
}

/** Throws what `make` or `render` would before their first call to a model. It writes and spends nothing. */
export async function checkRow({ folder, subject, options }: RowPlan, log: RunLog): Promise<{ usesModel: boolean }> {
  const { output, transparent, until = 'video' } = options;
  checkOptions(rowOptions, options);
  if (output !== undefined) checkOutputName(output);
  if (output !== undefined && until !== 'video') {
    throw new InputError('bad-option', `until ${until} stops before there is a video for output. Leave one out.`);
  }
  if (transparent) refuseTransparent(output ?? projectFiles.mp4);
  if (folder.has('')) checkFolder(folder.root);
  if (subject.kind === 'template') {
    if (!folder.isProject) return { usesModel: false };
    const message = `${folder.name()} holds the project that this row was before, and the template's video would replace its own. Rename the row, or delete the folder.`;
    throw new InputError('folder-in-use', message);
  }

  folder.refuseNewerFormat();
  const known = readLedger(folder).agents;
  const choice = settleProvider(options, known?.provider === 'builtin' ? undefined : known, log);
  const brief = subject.kind === 'prompt' ? readBrief(folder, subject.prompt, options, log)?.brief : undefined;
  if (brief && choice.name === 'builtin' && !folder.has(projectFiles.brief)) throw promptNeedsModel();
  // This tells whether the budget can be kept. No model is loaded until it is asked.
  const { models } = await openProvider(new Project(folder, log), choice, options, log);

  const script = subject.kind === 'script' ? subject : undefined;
  const frontMatter = script?.script.settings ?? {};
  const scriptFolder = script ? dirname(script.source.path) : folder.root;
  const language = script?.script.language ?? readLanguage(brief?.language ?? 'en') ?? 'en';
  await resolveSettings({ folder, flags: options, frontMatter, scriptFolder }, language, log);
  return { usesModel: models !== undefined };
}
