import { expect, test } from 'vitest';
import { RunLog } from '../run-log.ts';
import { EarlyCheck } from './early-check.ts';

test('a check that starts during the recording runs once, and shows its progress only afterwards', async () => {
  const progress = (done) => ({ type: 'stage', stage: 'check', done, total: 1, unit: 'scenes' });
  const runs = [];
  const session = {
    async check(_composition, _which, run) {
      runs.push(run);
      run.onProgress(progress(0));
      return ['a finding'];
    },
  };
  const shown = [];
  const check = new EarlyCheck(session, {}, new RunLog({ onProgress: (event) => shown.push(event) }));
  await check.startUnseen();
  expect(shown).toEqual([]);
  expect(await check.start()).toEqual(['a finding']);
  runs[0].onProgress(progress(1));
  await check.start();
  expect([runs.length, shown]).toEqual([1, [progress(0), progress(1)]]);
});
