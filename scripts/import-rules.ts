import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { parseSync } from 'vite';

const BELOW_PIPELINE = ['formats', 'design', 'runtime', 'capture', 'agents'];

/** The folders that each folder may import from. `index.ts` is the library's entry point. */
const MAY_IMPORT: Record<string, string[]> = {
  formats: [],
  design: ['formats'],
  runtime: ['formats', 'design'],
  capture: ['formats'],
  agents: ['formats', 'design'],
  pipeline: BELOW_PIPELINE,
  service: ['pipeline', 'formats'],
  'index.ts': [...BELOW_PIPELINE, 'pipeline', 'service', 'evals'],
  evals: [...BELOW_PIPELINE, 'pipeline', 'service', 'index.ts'],
  apps: [...BELOW_PIPELINE, 'pipeline', 'service', 'index.ts', 'evals'],
};
/** These also run in the browser. */
const WITHOUT_NODE = ['formats', 'design', 'runtime'];
const WITHOUT_CODE = ['prompts', 'skills'];
const NOT_THE_PRODUCT = /^(scripts|tests|examples|docs)\/|^[^/]+\.config\.\w+$|\.test\.tsx?$|\/fixtures\//;
const CODE = /\.[cm]?[jt]sx?$/;

/** How one file breaks the rules between folders, as `file:line: fault`. `file` is relative to the root, with `/`. */
export function findBreaches(file: string, read: () => string): string[] {
  if (!CODE.test(file)) return [];
  const folder = topOf(file);
  if (WITHOUT_CODE.includes(folder)) return [`${file}:1: ${folder}/ holds no code`];
  if (NOT_THE_PRODUCT.test(file)) return [];
  const allowed = MAY_IMPORT[folder];
  if (!allowed) return [`${file}:1: ${folder} has no row in scripts/import-rules.ts`];

  const source = read();
  const { program, errors } = parseSync(file, source);
  if (errors[0]) return [`${file}:1: can't be parsed: ${errors[0].message}`];

  return [...importsIn(program)].flatMap(({ specifier, offset }) => {
    const place = `${file}:${source.slice(0, offset).split('\n').length}`;
    if (specifier.startsWith('node:') || isBuiltin(specifier)) {
      return WITHOUT_NODE.includes(folder) ? [`${place}: ${folder} may not import Node's ${specifier}`] : [];
    }
    const target = targetOf(file, specifier);
    if (!target || target === folder || target === 'package.json' || allowed.includes(target)) return [];
    return [`${place}: ${folder} may not import ${target} (it may import ${allowed.join(', ') || 'no other folder'})`];
  });
}

function topOf(path: string): string {
  return path.split('/')[0] ?? '';
}

/** The top folder that an import reaches, or undefined for another package. */
function targetOf(file: string, specifier: string): string | undefined {
  if (specifier === 'scenewright') return 'index.ts';
  if (specifier.startsWith('scenewright/')) return 'runtime';
  return specifier.startsWith('.') ? topOf(posix.join(posix.dirname(file), specifier)) : undefined;
}

/** The fields of a syntax tree's nodes that matter here. */
interface SyntaxNode {
  type?: string;
  start: number;
  source?: SyntaxNode | null;
  expression?: SyntaxNode;
  callee?: { name?: string };
  arguments?: SyntaxNode[];
  value?: unknown;
  quasis?: { value: { raw: string } }[];
}

/** Every module named by an import, an export, `import()` as a value or a type, or `require`. */
function* importsIn(tree: unknown): Generator<{ specifier: string; offset: number }> {
  if (typeof tree !== 'object' || tree === null) return;
  const node = tree as SyntaxNode;
  let named = node.source;
  if (node.type === 'TSExternalModuleReference') named = node.expression;
  if (node.callee?.name === 'require') named = node.arguments?.[0];
  const specifier = named?.value ?? named?.quasis?.[0]?.value.raw;
  if (named && typeof specifier === 'string') yield { specifier, offset: named.start };
  for (const child of Object.values(node)) yield* importsIn(child);
}
