/**
 * Marked text is a plain string that keeps what the reader still needs from Markdown, in private-use characters:
 * where emphasis opens and closes, where the author forced a line break, and which characters are literal.
 */
export const OPEN = '\ue000';
export const CLOSE = '\ue001';
export const BREAK = '\ue002';
export const RESERVED = /[\ue000-\ue17f]/g;

const LITERAL_BASE = 0xe100;

/** Hides the punctuation of inline code and math, so that it is never taken for a label or a direction. */
export function protect(text: string): string {
  return text.replace(/[:[\]()*"#|]/g, (char) => String.fromCharCode(LITERAL_BASE + char.charCodeAt(0)));
}

/** The text without emphasis marks, for matching. Literal characters stay hidden. */
export function bare(marked: string): string {
  return marked.replace(/[\ue000-\ue002]/g, '').trim();
}

/** The words as they are shown or spoken, on one line. */
export function plain(marked: string): string {
  return bare(marked.replaceAll(BREAK, ' '))
    .replace(/[\ue100-\ue17f]/g, (char) => String.fromCharCode(char.charCodeAt(0) - LITERAL_BASE))
    .replace(/\s+/g, ' ');
}

/** True if one stretch of bold or italics covers the whole text. */
export function isEmphasized(marked: string): boolean {
  return /^\ue000+[^\ue000\ue001]+\ue001+$/.test(marked.replaceAll(BREAK, '').trim());
}

export function endsSentence(marked: string): boolean {
  return /[.!?…。！？।؟]["'”’»)」]{0,3}$/.test(bare(marked).slice(-4));
}

export function countWords(marked: string): number {
  return bare(marked).match(/\S+/g)?.length ?? 0;
}

export function hasWords(marked: string): boolean {
  return /[\p{L}\p{N}]/u.test(marked);
}

/** What stands inside quotation marks, if one pair of them encloses the whole text. */
export function unquote(text: string): string | undefined {
  const inside = /^["“„«「](.+)["”“»」]\.?$/s.exec(text)?.[1];
  if (inside === undefined) return undefined;
  const firstMark = inside.search(/["“”«»]/);
  // In `"Yes," she said, "go."` the first inner mark closes the opening one.
  return firstMark > 0 && /[^\s(—]/.test(inside.charAt(firstMark - 1)) ? undefined : inside.trim();
}
