import { InputError } from '../../formats/errors.ts';
import type { Omission, Script } from '../../formats/script.ts';
import { describeOmissions } from './describe-omissions.ts';
import { detectLanguage } from './detect-language.ts';
import { labelLines } from './label-lines.ts';
import { plain } from './marked-text.ts';
import { normalizeSource, prepareSource } from './prepare-source.ts';
import { readFrontMatter } from './read-front-matter.ts';
import { readPieces } from './read-pieces.ts';
import { readSections } from './read-sections.ts';
import { ScriptBuilder } from './script-builder.ts';

/**
 * Reads a script in any of the forms in docs/scripts.md. `file` names it in errors.
 * Throws an InputError if there is nothing to speak or show.
 */
export function parseScript(text: string, file: string): Script {
  const front = readFrontMatter(normalizeSource(text, file), file);
  const omitted: Omission[] = front.omitted;
  const omit = (line: number, marked: string, reason: string) => {
    if (plain(marked)) omitted.push({ line, text: plain(marked), reason });
  };
  const labelled = labelLines(readPieces(prepareSource(front.body, file, omit), omit), omit);
  const builder = new ScriptBuilder(labelled.marked, omit);
  readSections(labelled, builder);
  builder.startSection();

  const sections = builder.sections.filter((section) => section.heading || section.blocks.length > 0);
  // A first heading that differs from the title in the front matter heads its own section.
  if (front.title && builder.title && front.title.toLowerCase() !== builder.title.toLowerCase()) {
    if (sections[0] && !sections[0].heading) sections[0].heading = builder.title;
  }
  const blocks = sections.flatMap((section) => section.blocks);
  const narration = blocks.flatMap((block) => (block.kind === 'narration' ? [block.text] : [])).join(' ');
  const title = front.title ?? builder.title;
  const script: Script = {
    ...(title && { title }),
    settings: front.settings,
    language: front.language ?? detectLanguage(narration),
    sections,
    omitted: omitted.sort((a, b) => a.line - b.line),
  };
  if (blocks.every((block) => block.kind === 'visual')) {
    const problem = `${file} has nothing to speak or show. Write the narration as plain paragraphs, or after "Narrator:".`;
    throw new InputError('empty-script', [problem, describeOmissions(script)].filter(Boolean).join('\n'), { file });
  }
  return script;
}
