import fc from 'fast-check';
import { expect, it } from 'vitest';
import { verifyNarration } from './verify-narration.ts';

const verify = (text: string, ...scenes: string[]) =>
  verifyNarration(
    { sections: [{ blocks: [{ kind: 'narration', text }] }] },
    scenes.map((narration) => ({ narration })),
  );

it('says where the narration departs from the script', () => {
  expect(verify('It is $5. Buy it.', 'It is $5.', 'Get it.')).toEqual({
    scene: 1,
    message: 'Scene 1 says "Get it." where the script says "Buy it.".',
  });
  expect(verify('One. Two.', 'One.')?.message).toContain('goes on with "Two."');
  expect(verify('One.', 'One. Two.')?.message).toContain('has ended');
  expect(verify('A notable case.', 'A not able case.')).toBeDefined();
  expect(verify('蜂が踊る。花がある。', '蜂が踊る。', '花がある。')).toBeUndefined();
});

it('accepts any cut between words, and no dropped, added or changed word', () => {
  const words = fc.array(fc.stringMatching(/^[a-zé$\d,.]{1,6}$/), { minLength: 1 });
  fc.assert(
    fc.property(words, fc.nat(), (all, pick) => {
      const at = pick % all.length;
      const text = all.join(' ');
      expect(verify(text, all.slice(0, at).join('\n'), '', all.slice(at).join('  '))).toBeUndefined();
      for (const changed of [all.toSpliced(at, 1), all.toSpliced(at, 0, 'X'), all.with(at, `${all[at]}!`)]) {
        expect(verify(text, changed.join(' '))).toBeDefined();
      }
    }),
    { seed: 5 },
  );
});
