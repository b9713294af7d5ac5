import type { Composition } from '../../formats/composition.ts';
import type { Run } from '../../formats/progress.ts';
import type { Finding } from '../../formats/report.ts';
import { hashFile, readLedger } from '../project/project.ts';
import { ProjectFolder } from '../project/project-folder.ts';
import { typeErrors } from './type-errors.ts';

/** The rules whose breach shows in the picture. The rest bind only generated code. */
const VISIBLE = ['nested-component', 'random-in-render', 'orientation-as-rotation'];
const MOST_TYPE_ERRORS = 5;

/** Warnings from the source of the user's own scenes. Ours were held to more before they were written. */
export async function codeFindings(composition: Composition, scenes: number[], run: Run): Promise<Finding[]> {
  const folder = new ProjectFolder(composition.root);
  const ledger = folder.isProject ? readLedger(folder).files : {};
  const own = scenes.flatMap((scene) => {
    const file = composition.scenes[scene]?.file ?? '';
    const hash = hashFile(folder, file);
    const isOurs = ledger[file]?.written.some((version) => version.hash === hash);
    return hash && !isOurs ? [{ scene, file, source: folder.text(file) ?? '' }] : [];
  });
  if (own.length === 0) return [];

  const { lintScene } = await import('../../agents/lint/lint-scene.ts');
  const linted = own.map((each) => ({ ...each, breaches: lintScene(each.source) }));
  // tsc would follow any other import, even out of the project.
  const typed = linted.filter(
    ({ file, breaches }) =>
      file.endsWith('.tsx') && !breaches.some(({ rule }) => rule === 'syntax' || rule === 'imports'),
  );
  const errors = await typeErrors(
    typed.map(({ source }) => source),
    run,
  );
  return linted.flatMap((each) => {
    const mistyped = (errors[typed.indexOf(each)] ?? []).slice(0, MOST_TYPE_ERRORS);
    return [
      ...each.breaches.filter(({ rule }) => VISIBLE.includes(rule)),
      ...mistyped.map((error) => ({
        ...error,
        rule: 'type-error',
        fix: 'Correct the types. The scene plays regardless.',
      })),
    ].map(
      ({ rule, line, message, fix }): Finding => ({
        ...{ rule, severity: 'warning', scene: each.scene, timeMs: null, durationMs: null, element: null, box: null },
        message: `${each.file}:${line}: ${message}`,
        fix,
      }),
    );
  });
}
