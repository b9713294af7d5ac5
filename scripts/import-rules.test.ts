import { describe, expect, it } from 'vitest';
import { findBreaches } from './import-rules.ts';

const check = (file: string, source: string) => findBreaches(file, () => source);

describe('the import rules', () => {
  it.each([
    "import { x } from '../../capture/x.ts';",
    "import '../../capture/x.ts';",
    "import type { X } from '../../capture/x.ts';",
    "export * from '../../capture/x.ts';",
    "export type { X } from '../../capture/x.ts';",
    "const f = async () => (await import('../../capture/x.ts')).x;",
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is source text
    'const f = (name: string) => import(`../../capture/${name}.ts`);',
    "type X = import('../../capture/x.ts').X;",
    "import x = require('../../capture/x.ts');",
    "const x = require('../../design/../capture/x.ts');",
  ])('count %s', (line) => {
    expect(check('agents/builtin/a.ts', `// café\n${line}`)).toEqual([
      'agents/builtin/a.ts:2: agents may not import capture (it may import formats, design)',
    ]);
  });

  it.each([
    ['runtime/kit/a.tsx', "import '../../design/x.ts'; import './b.ts'; import 'react'; export const a = <p />;"],
    ['pipeline/a.ts', "import '../capture/x.ts'; import 'node:fs';"],
    ['design/a.ts', "// import '../runtime/x.ts'\nexport const code = `import { Actor } from 'scenewright/runtime';`;"],
    ['formats/a.test.ts', "import '../pipeline/x.ts'; import 'node:fs';"],
    ['skills/motion/SKILL.md', "import 'node:fs';"],
  ])('allow what %s does', (file, source) => {
    expect(check(file, source)).toEqual([]);
  });

  it.each([
    ['formats/a.ts', "import 'node:fs';", "may not import Node's node:fs"],
    ['design/a.ts', "await import('fs/promises');", "may not import Node's fs/promises"],
    ['runtime/a.ts', "import type { Stats } from 'node:fs';", "may not import Node's node:fs"],
    ['capture/a.ts', "import 'scenewright/runtime';", 'may not import runtime'],
    ['pipeline/a.ts', "import '../index.ts';", 'may not import index.ts'],
    ['apps/cli/a.ts', "import '../../tests/support/x.ts';", 'may not import tests'],
    ['prompts/a.ts', '', 'holds no code'],
    ['skills/motion/a.mjs', '', 'holds no code'],
    ['utils/a.ts', '', 'has no row'],
    ['design/a.ts', 'import {', "can't be parsed"],
  ])('refuse %s with "%s"', (file, source, fault) => {
    expect(check(file, source)).toEqual([expect.stringContaining(fault)]);
  });
});
