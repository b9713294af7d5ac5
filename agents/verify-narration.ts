import type { Script } from '../formats/script.ts';

/** Where a direction's narration first departs from the script. */
export interface NarrationMismatch {
  scene: number;
  /** Says what differs, in words that a model can act on. */
  message: string;
}

const EXCERPT_WORDS = 8;

/** Writing without spaces may be cut between any two characters, so each counts as a word. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\u3001-\u303f\u30fc\uff00-\uffef`;
const WORD = new RegExp(String.raw`[${UNSPACED}]|[^\s${UNSPACED}]+`, 'gu');

/** Checks that the scenes speak the script's words, all of them, in order and unchanged. Only spacing may differ. */
export function verifyNarration(
  script: Pick<Script, 'sections'>,
  scenes: readonly { narration: string }[],
): NarrationMismatch | undefined {
  const split = (text: string) => [...(text.normalize('NFC').match(WORD) ?? [])];
  const wanted = script.sections
    .flatMap((section) => section.blocks)
    .flatMap((block) => (block.kind === 'narration' ? split(block.text) : []));
  const excerpt = (words: string[], from: number) => `"${words.slice(from, from + EXCERPT_WORDS).join(' ')}"`;
  let done = 0;
  for (const [scene, { narration }] of scenes.entries()) {
    const words = split(narration);
    const at = words.findIndex((word, index) => word !== wanted[done + index]);
    if (at >= 0) {
      const expected = done + at < wanted.length ? `says ${excerpt(wanted, done + at)}` : 'has ended';
      return { scene, message: `Scene ${scene} says ${excerpt(words, at)} where the script ${expected}.` };
    }
    done += words.length;
  }
  if (done === wanted.length) return undefined;
  return {
    scene: Math.max(0, scenes.length - 1),
    message: `The narration stops early: the script goes on with ${excerpt(wanted, done)}.`,
  };
}
