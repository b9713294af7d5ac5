/** Whether a scene's CSS has this text anywhere, which is far quicker to find out than every element's style. */
export function mentionsStyle(page: Document, text: string): boolean {
  // Tailwind lists properties that it may animate, each followed by a comma.
  const pattern = new RegExp(`${text}(?!,)`);
  return (
    page.querySelector(`[style*="${text}"]`) !== null ||
    [...page.querySelectorAll('style')].some((sheet) => pattern.test(sheet.textContent))
  );
}
