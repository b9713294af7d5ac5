export function sheetsMatch(page: Document, pattern: RegExp): boolean {
  return [...page.querySelectorAll('style')].some((sheet) => pattern.test(sheet.textContent));
}

/** Whether a scene's CSS has this text anywhere, which is far quicker to find out than every element's style. */
export function mentionsStyle(page: Document, text: string): boolean {
  // Tailwind lists properties that it may animate, each followed by a comma.
  return page.querySelector(`[style*="${text}"]`) !== null || sheetsMatch(page, new RegExp(`${text}(?!,)`));
}
