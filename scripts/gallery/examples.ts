import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../capture/package-root.ts';
import { compileDesign } from '../../design/compile/compile-design.ts';
import { type EndedElement, endState } from '../../design/compile/end-state.ts';
import { builtInStyles, DEFAULT_STYLE } from '../../design/styles/built-in-styles.ts';
import { validateDesign } from '../../design/validate-design.ts';
import { type Design, designSchema } from '../../formats/design/design.ts';
import { styleSchema } from '../../formats/style.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { resolveAssets } from '../../pipeline/assets/resolve-assets.ts';
import { DEFAULT_SIZE } from '../../pipeline/options/options.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';

export const GALLERY = join(packageRoot, 'examples/gallery');
export const SECTIONS = ['elements', 'figures', 'paths', 'motion'];
export const setting = { size: DEFAULT_SIZE, style: styleSchema.parse(builtInStyles.get(DEFAULT_STYLE)) };

export interface Example {
  section: string;
  name: string;
  json: string;
  design: Design;
}

export function readExamples(): Example[] {
  return SECTIONS.flatMap((section) =>
    readdirSync(join(GALLERY, section))
      .filter((file) => file.endsWith('.json'))
      .map((file) => file.replace('.json', ''))
      .sort()
      .map((name) => {
        const json = readFileSync(join(GALLERY, section, `${name}.json`), 'utf8').replaceAll('\r\n', '\n');
        return { section, name, json, design: designSchema.parse(JSON.parse(json)) };
      }),
  );
}

/** The examples as the scenes of one video, so that one can carry from the one before. Any problem is thrown. */
export async function compileExamples(examples: readonly Example[]): Promise<string[]> {
  const sources: string[] = [];
  let previous: EndedElement[] | undefined;
  for (const [index, { name, design }] of examples.entries()) {
    const found = await resolveAssets(
      new ProjectFolder(GALLERY),
      { formatVersion: FORMAT_VERSION, assets: [] },
      design,
    );
    const context = { ...setting, assets: found.assets, words: [], previous };
    const problems = [...found.problems, ...(await validateDesign(design, context))];
    if (problems.length > 0)
      throw new Error(problems.map(({ path, message }) => `${name}, ${path}: ${message}`).join('\n'));
    sources.push(await compileDesign(design, { ...context, index }));
    previous = endState(design, context);
  }
  return sources;
}
