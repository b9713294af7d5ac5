import type { Script } from '../../formats/script.ts';
import { hashData } from '../files/hash.ts';
import { hashCode } from '../files/hash-code.ts';
import { displayPath } from '../files/paths.ts';
import type { ScriptSource } from '../project/locate-project.ts';
import { projectFiles } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';

/** Loading the Markdown parser is the largest cost of a run that has nothing to do, so its result is kept. */
export async function parseCached(
  folder: ProjectFolder,
  { text, path }: ScriptSource,
): Promise<{ script: Script; keep(): void }> {
  const parser = hashCode('pipeline/script');
  // The seal covers the result too, so a damaged entry is a miss.
  const seal = (json: string) => hashData([parser, text, json]);
  const [storedSeal, json = ''] = (folder.text(projectFiles.parsedScript) ?? '').split('\n');
  if (storedSeal === seal(json)) return { script: JSON.parse(json), keep() {} };

  const script = (await import('../script/parse-script.ts')).parseScript(text, displayPath(path));
  const fresh = JSON.stringify(script);
  return { script, keep: () => folder.write(projectFiles.parsedScript, `${seal(fresh)}\n${fresh}`) };
}
