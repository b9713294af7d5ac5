import { loadPrompt } from '../prompt.ts';

function patternOf(phrase: string): RegExp {
  const source = phrase
    .replace(/[.+?^${}()|[\]\\]/g, '\\$&')
    .replace(/ … /g, '\\b[^\\n]{1,40}?\\b')
    .replace(/\*/g, '\\w*')
    .replace(/[ -]/g, '[\\s-]+');
  return new RegExp(`\\b${source}\\b`, 'i');
}

/** The phrases of `prompts/cliches.md` that a text uses, as it words them. */
export function findCliches(text: string): string[] {
  const plain = text.replace(/[‘’]/g, "'");
  const phrases = loadPrompt('cliches').system.match(/(?<=^- ).+/gm) ?? [];
  const found = phrases.flatMap((phrase) => patternOf(phrase).exec(plain)?.[0] ?? []);
  return found.filter((phrase) => !found.some((other) => other !== phrase && other.includes(phrase)));
}
