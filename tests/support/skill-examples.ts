import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../capture/package-root.ts';
import type { Size } from '../../formats/video.ts';

export interface SkillExample {
  /** `file:line` */
  place: string;
  kind: string;
  code: string;
  /** The last quotation under the example's heading. */
  narration: string;
  /** From the heading, if it names one. */
  size: Size;
  /** The paragraph above starts with "Bad". */
  isBad: boolean;
  /** The rules that the paragraph above says `check` finds. */
  claims: string[];
  /** The file that the paragraph above names. */
  file?: string;
}

function kindOf(language: string, code: string): string {
  if (language !== 'json') return language;
  const data = JSON.parse(code);
  if ('elements' in data) return 'design';
  if ('scenes' in data) return 'direction';
  return 'assets' in data ? 'manifest' : language;
}

function examplesIn(path: string): SkillExample[] {
  const text = readFileSync(join(packageRoot, 'skills', path), 'utf8').replace(/\r\n/g, '\n');
  return Array.from(text.matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm), ({ 1: language = '', 2: code = '', index }) => {
    const before = text.slice(0, index);
    const section = before.slice(before.lastIndexOf('\n##') + 1);
    const above = section.trim().split('\n\n').at(-1) ?? '';
    const [, width = 1920, height = 1080] = /^#.* (\d+) × (\d+)\n/.exec(section) ?? [];
    const claimed = /`check` finds (.*)/.exec(above)?.[1] ?? '';
    return {
      place: `${path}:${before.split('\n').length}`,
      kind: kindOf(language, code),
      code,
      narration: [...section.matchAll(/^> (.*)/gm)].at(-1)?.[1] ?? '',
      size: { width: Number(width), height: Number(height) },
      isBad: above.startsWith('Bad'),
      claims: Array.from(claimed.matchAll(/`([a-z-]+)`/g), ([, rule = '']) => rule),
      file: /`([\w-]+\.svg)`/.exec(above)?.[1],
    };
  });
}

/** Every fenced block in every skill. */
export function readSkillExamples(): SkillExample[] {
  const paths = readdirSync(join(packageRoot, 'skills'), { recursive: true, encoding: 'utf8' });
  return paths
    .filter((path) => path.endsWith('.md'))
    .sort()
    .flatMap(examplesIn);
}

/** The files of a project with a scene for each design, scene file or drawing in `shown`, and the assets of `all`. */
export function exampleProject(shown: SkillExample[], all: SkillExample[]): Record<string, string> {
  const files: Record<string, string> = {};
  for (const { kind, file, code } of all) {
    if (kind === 'svg' && file) files[`assets/${file}`] = code;
    if (kind === 'manifest') files['assets/manifest.json'] = code;
  }
  const scenes = shown.map(({ kind, code, narration, place, file }, index) => {
    if (kind === 'tsx') files[`scenes/Scene${index}.tsx`] = code;
    if (kind === 'design') files[`design/scene-${index}.json`] = code;
    if (kind === 'svg') {
      const name = file ?? `drawing-${index}.svg`;
      const elements = [{ type: 'asset', id: 'drawing', name, width: 1200, height: 700 }];
      files[`assets/${name}`] = code;
      files[`design/scene-${index}.json`] = JSON.stringify({ elements });
    }
    return { narration: narration || 'Look.', idea: place, visual: place };
  });
  return { ...files, 'direction.json': JSON.stringify({ title: 'Examples', scenes }) };
}
