import { expect, test } from 'vitest';
import { folderWith, loneScene } from '../../tests/support/scenes.ts';
import { codeFindings } from './code-findings.ts';

const root = folderWith({
  'Own.tsx': `import { motion } from 'framer-motion';
    import { Stroke } from 'scenewright/runtime';
    export default function Own({ currentTime }) {
      const x = Math.random() * currentTime;
      return <motion.div className="absolute" animate={{ x }} initial={3}>
        <Stroke d="M0 0H9" arrow="up" />
      </motion.div>;
    }`,
  'Importing.tsx': "import { size } from './size.ts'; export default () => <p>{size.toFixed(true)}</p>;",
});

test("a user's scene is warned of type errors and of what shows, but not of its style", async () => {
  expect(await codeFindings(loneScene(root, 'Own.tsx', 500), [0], {})).toMatchObject([
    { rule: 'random-in-render', severity: 'warning', message: expect.stringMatching(/^Own\.tsx:4: /) },
    { rule: 'type-error', severity: 'warning', message: expect.stringMatching(/^Own\.tsx:5: /) },
    { rule: 'type-error', severity: 'warning', message: expect.stringMatching(/^Own\.tsx:6: Type '"up"'/) },
  ]);
});

test('a scene that imports a file is not type-checked', async () => {
  expect(await codeFindings(loneScene(root, 'Importing.tsx', 500), [0], {})).toEqual([]);
});
