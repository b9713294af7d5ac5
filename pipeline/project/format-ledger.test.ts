import { expect, test } from 'vitest';
import { ledgerSchema } from '../../formats/ledger.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import { formatLedger } from './format-ledger.ts';

test('the text is that of the whole ledger, in order, also after an entry is replaced', () => {
  const entry = (hash) => ({ written: [{ inputs: { text: '$& "files": {}' }, hash }] });
  const ledger = {
    ...ledgerSchema.parse({ title: '\n  "files": {}' }),
    files: { 'b.md': entry('1'), 'a.md': entry('2') },
  };
  const whole = () => formatStored(ledgerSchema.parse({ ...ledger, files: { 'a.md': {}, ...ledger.files } }));
  expect(formatLedger(ledger)).toBe(whole());
  ledger.files['b.md'] = entry('3');
  expect(formatLedger(ledger)).toBe(whole());
});
