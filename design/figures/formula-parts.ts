/** A run of LaTeX. A part was written between `{{` and `}}`, which `tex` leaves out. */
export interface FormulaPiece {
  tex: string;
  isPart: boolean;
}

/** Where the group that opens at `open` closes, or -1. */
function closeOf(tex: string, open: number): number {
  let depth = 0;
  for (let index = open; index < tex.length; index++) {
    if (tex[index] === '\\') index++;
    else if (tex[index] === '{') depth++;
    else if (tex[index] === '}' && --depth === 0) return index;
  }
  return -1;
}

/** Whether the group at `open` holds one group and nothing else, as `{{a}}` does and `{{a}+{b}}` does not. */
function isDoubled(tex: string, open: number): boolean {
  if (!tex.startsWith('{{', open)) return false;
  const close = closeOf(tex, open + 1);
  return close > 0 && tex[close + 1] === '}';
}

/** Splits LaTeX at its outermost `{{ }}` marks. In `\frac{{{a}}}{b}` the outer braces are the argument's. */
function splitFormula(tex: string): FormulaPiece[] {
  const pieces: FormulaPiece[] = [];
  let start = 0;
  for (let index = 0; index < tex.length; index++) {
    if (tex[index] === '\\') index++;
    else if (isDoubled(tex, index) && !isDoubled(tex, index + 1)) {
      const close = closeOf(tex, index + 1);
      pieces.push({ tex: tex.slice(start, index), isPart: false }, { tex: tex.slice(index + 2, close), isPart: true });
      index = close + 1;
      start = close + 2;
    }
  }
  return [...pieces, { tex: tex.slice(start), isPart: false }].filter((piece) => piece.isPart || piece.tex);
}

/** Spacing does not tell one part from another. */
export function partKey(tex: string): string {
  return tex.replace(/\s+/g, '');
}

/** The LaTeX of every marked part, nested ones included, in the order of `markFormula`'s numbers. */
export function formulaParts(tex: string): string[] {
  return splitFormula(tex).flatMap((piece) => (piece.isPart ? [piece.tex.trim(), ...formulaParts(piece.tex)] : []));
}

/** What makes sense only beside its neighbours, and so can't be put in a group of its own. */
const LEANS = /\\(?:over|atop|choose|middle)\b|&|\\\\/;

function standsAlone(tex: string): boolean {
  const count = (pattern: RegExp) => tex.match(pattern)?.length ?? 0;
  const [opened, closed] = [count(/\\(?:left|begin)\b/g), count(/\\(?:right|end)\b/g)];
  return opened === closed && (opened > 0 || /^\s*\\[a-z]+\s*\{/i.test(tex) || !LEANS.test(tex));
}

/** LaTeX that was given as a list. Each item is a part, unless it marks parts of its own or leaves a brace open. */
export function joinFormula(tex: string | readonly string[]): string {
  if (typeof tex === 'string') return tex;
  const isWhole = (item: string) => closeOf(`{${item}}`, 0) === item.length + 1 && !/^\s*[\^_]\s*$/.test(item);
  return tex.map((item) => (formulaParts(item).length === 0 && isWhole(item) ? `{{ ${item} }}` : item)).join(' ');
}

const OPERATOR = String.raw`(?:[-+=<>*]|\\(?:times|cdot|div|pm|mp|leq?|geq?|neq?|approx|equiv|to|rightarrow)\b)`;
const OPERATOR_AT_EDGE = new RegExp(`^\\s*${OPERATOR}|${OPERATOR}\\s*$`);

/** LaTeX for KaTeX, with each part in `\htmlData{part-index=N}`. It needs `trust` for that command. */
export function markFormula(tex: string): string {
  let count = 0;
  const mark = (source: string): string => {
    let output = '';
    let afterBarePart = false;
    for (const piece of splitFormula(source)) {
      if (!piece.isPart) {
        output += piece.tex;
        afterBarePart = false;
        continue;
      }
      const wrap = (inner: string) => `\\htmlData{part-index=${count++}}{${mark(inner)}}`;
      const [, script, raised] = /^\s*([\^_])\s*(\{[^{}]*\}|\\[a-z]+|\S)\s*$/i.exec(piece.tex) ?? [];
      if (raised || !standsAlone(piece.tex)) {
        if (!raised) count++;
        output += raised ? `${script}{${wrap(raised)}}` : ` ${mark(piece.tex)} `;
        afterBarePart = false;
        continue;
      }
      const marked = wrap(piece.tex);
      // An argument needs its braces, but braces take the spacing from an operator.
      const isArgument: boolean = !afterBarePart && /(?:[\^_]\s*|\\[a-z]+|[}\]])$/i.test(output);
      afterBarePart = !isArgument && OPERATOR_AT_EDGE.test(piece.tex);
      output += afterBarePart ? marked : `{${marked}}`;
    }
    return output;
  };
  return mark(tex);
}
