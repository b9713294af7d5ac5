import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { CaptureSession } from '../../capture/capture-session.ts';
import { packageRoot } from '../../capture/package-root.ts';
import type { Composition } from '../../formats/composition.ts';
import type { Finding } from '../../formats/report.ts';
import { mergeFindings } from '../../pipeline/check/merge-findings.ts';
import { make } from '../../pipeline/operations/make.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import { readComposition } from '../../pipeline/project/read-composition.ts';
import type { Cell } from './cells.ts';

export function exampleScripts(): string[] {
  const folder = join(packageRoot, 'examples/scripts');
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => join(folder, name))
    .sort();
}

export function nameOf({ script, style, aspect }: Cell): string {
  return `${basename(script).replace('.', '-')}-${style}-${aspect.replace(':', 'x')}`;
}

/** Designs a cell by rules, with no voice, as a project under `folder`, and checks it. */
export async function checkCell(
  cell: Cell,
  folder: string,
  session: CaptureSession,
): Promise<{ composition: Composition; findings: Finding[] }> {
  const { script: input, style, aspect } = cell;
  const project = join(folder, nameOf(cell));
  const { report } = await make({ input, project, style, aspect, provider: 'builtin', voice: 'none', until: 'scenes' });
  const composition = readComposition(new ProjectFolder(project));
  const designed = report.scenes.flatMap(({ findings }) => findings);
  return { composition, findings: mergeFindings(await session.check(composition), designed) };
}
