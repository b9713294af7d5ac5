import { spell } from '../reading/find-things.ts';
import type { Token } from '../reading/tag-words.ts';
import { type FixedShot, type SceneReading, timeOf } from './shot.ts';

interface Mark {
  /** Which of the formula's pieces. */
  piece: number;
  label: string;
  atMs: number;
}

const COLORS = ['primary', 'secondary', 'accent', 'warning'] as const;
const SCRIPT = String.raw`(?:[_^](?:\{[^{}]*\}|\\[a-zA-Z]+|\w))*`;
const PIECE = new RegExp(
  String.raw`\\(?:cdot|times|approx)\b|[=+\-]|(?:\\(?:text|mathrm)\{[^{}]*\}|\\[a-zA-Z]+|[a-zA-Z]|[\d.]+)${SCRIPT}`,
  'g',
);
const SIGNS: Record<string, string> = { '=': '=', '\\approx': '=', '+': '+', '-': '-', '\\cdot': '*', '\\times': '*' };
const SPOKEN_SIGNS = new Map(
  Object.entries({ is: '=', equals: '=', plus: '+', minus: '-', times: '*', multiplied: '*' }),
);

/** A formula's symbols and signs, if it is one plain line of them. */
function splitFormula(tex: string): string[] | undefined {
  const pieces = tex.match(PIECE) ?? [];
  return tex.replace(PIECE, '').trim() === '' && !/\\(frac|sqrt|left|sum|int|vec|hat|bar|dot|math[bc])/.test(tex)
    ? [...pieces]
    : undefined;
}

/** The few words at the end or the start of a run that name something. */
function nameIn(run: Token[], from: 'start' | 'end'): Token[] {
  const cut = (token: Token) => token.after !== '';
  const own =
    from === 'end'
      ? run.slice(run.slice(0, -1).findLastIndex(cut) + 1)
      : run.slice(0, run.findIndex(cut) + 1 || undefined);
  const words = own.slice(
    Math.max(
      0,
      own.findIndex(({ pos, lower }) => pos !== 'determiner' && !/^(by|to|equal)$/.test(lower)),
    ),
  );
  return words.length <= 4 ? words : [];
}

/** The narration reads the formula aloud: "force equals mass times acceleration". */
function marksByReading(pieces: string[], tokens: readonly Token[]): Mark[] {
  const operands = pieces.flatMap((piece, at) => (piece in SIGNS ? [] : [at]));
  const signs = operands.slice(1).map((at) => SIGNS[pieces[at - 1] ?? ''] ?? '*');
  for (const [start, opener] of tokens.entries()) {
    if (!opener.opensSentence) continue;
    const end = tokens.findIndex((token, at) => at > start && token.opensSentence);
    const sentence = tokens.slice(start, end < 0 ? undefined : end);
    const cuts = sentence.flatMap(({ lower }, at) => (SPOKEN_SIGNS.has(lower) ? [at] : []));
    if (signs.length === 0 || cuts.map((at) => SPOKEN_SIGNS.get(sentence[at]?.lower ?? '')).join() !== signs.join())
      continue;
    return operands.flatMap((piece, at) => {
      const name = nameIn(sentence.slice((cuts[at - 1] ?? -1) + 1, cuts[at]), at === 0 ? 'end' : 'start');
      return name[0] ? [{ piece, label: spell(name, 0, name.length - 1), atMs: name[0].startMs }] : [];
    });
  }
  return [];
}

/** The narration defines a symbol: "where m is the mass". */
function marksByDefinition(pieces: string[], { clauses, tokens }: SceneReading): Mark[] {
  return pieces.flatMap((piece, index) => {
    const symbol = piece.replace(/^\\|\^.*/g, '');
    const at = tokens.findIndex(
      ({ text }, at) => text === symbol && /^(is|means|stands)$/.test(tokens[at + 1]?.lower ?? ''),
    );
    const thing =
      at < 0
        ? undefined
        : clauses.flatMap(({ things }) => things).find(({ first }) => first > at + 1 && first <= at + 4);
    return thing ? [{ piece: index, label: spell(tokens, thing.first, thing.last), atMs: timeOf({ tokens }, at) }] : [];
  });
}

/** A formula, with each part coloured and labelled as the narration names it. */
export function mathShot(tex: string, scene: SceneReading): FixedShot {
  const pieces = splitFormula(tex) ?? [];
  const read = marksByReading(pieces, scene.tokens);
  const isSingle = ({ piece }: Mark) => pieces.filter((other) => other === pieces[piece]).length === 1;
  const marks = (read.length > 0 ? read : marksByDefinition(pieces, scene))
    .filter(isSingle)
    .sort((a, b) => a.atMs - b.atMs);
  const marked = pieces
    .map((piece, at) => (marks.some((mark) => mark.piece === at) ? `{{ ${piece} }}` : piece))
    .join(' ');
  return {
    atMs: marks[0]?.atMs ?? Number.NaN,
    lastMs: (marks.at(-1)?.atMs ?? Number.NaN) + 400,
    draw({ area, cue, id }) {
      const formula = { type: 'math', id: id('formula'), ...area, tex } as const;
      if (marks.length === 0) return [formula];
      const labels = marks.map(({ piece, label, atMs }, at) => ({
        part: pieces[piece] ?? '',
        label,
        color: COLORS[at % COLORS.length],
        at: cue(atMs),
      }));
      return [{ ...formula, tex: marked, marks: labels }];
    },
  };
}
