import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { ScenewrightError } from '../../formats/errors.ts';
import { withCapture } from '../../pipeline/operations/with-capture.ts';
import { ASPECTS, type Aspect, coveringCells, everyCell, STYLES } from './cells.ts';
import { checkCell, exampleScripts, nameOf } from './check-cell.ts';

interface Options {
  styles?: string[];
  aspects?: Aspect[];
  covering?: boolean;
  sheets: string | false;
}

async function matrix(scripts: string[], { styles, aspects, covering, sheets }: Options): Promise<void> {
  const cells = (covering ? coveringCells : everyCell)(
    scripts.length > 0 ? scripts : exampleScripts(),
    styles,
    aspects,
  );
  const folder = await mkdtemp(join(tmpdir(), 'scenewright-matrix-'));
  const counts = { error: 0, warning: 0 };
  try {
    if (sheets) await mkdir(sheets, { recursive: true });
    await withCapture({}, async (session) => {
      for (const cell of cells) {
        const { composition, findings } = await checkCell(cell, folder, session);
        const plays = findings.every(({ rule }) => rule !== 'runtime-error');
        if (sheets && plays) await writeFile(join(sheets, `${nameOf(cell)}.png`), await session.sheet(composition));
        console.log(`${nameOf(cell)}: ${findings.length || 'no'} finding${findings.length === 1 ? '' : 's'}`);
        for (const { severity, rule, scene, message } of findings) {
          counts[severity]++;
          console.log(`  ${severity} ${rule}, scene ${scene}: ${message}`);
        }
      }
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
  console.log(`Videos: ${cells.length}. Errors: ${counts.error}. Warnings: ${counts.warning}.`);
  process.exitCode = counts.error > 0 ? 1 : 0;
}

try {
  await new Command('npm run matrix --')
    .description('Designs scripts by rules in every style and aspect, checks them and saves contact sheets.')
    .argument('[scripts...]', 'script files (default: those in examples/scripts)')
    .addOption(new Option('--styles <names...>', 'only these styles').choices(STYLES))
    .addOption(new Option('--aspects <ratios...>', 'only these aspects').choices(ASPECTS))
    .option('--covering', 'only enough videos for each script, style and aspect to appear')
    .option('--sheets <folder>', 'where contact sheets go', 'outputs/matrix')
    .option('--no-sheets', 'save no contact sheets')
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .action(matrix)
    .parseAsync();
} catch (error) {
  if (!(error instanceof ScenewrightError)) throw error;
  console.error(error.message);
  process.exitCode = error.exitCode;
}
