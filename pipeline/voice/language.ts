export const isEnglish = (tag: string): boolean => /^(en|eng|english)([-_]|$)/i.test(tag.trim());

export function languageName(tag: string): string {
  if (tag === 'und') return 'a language that was not recognised';
  try {
    return new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(tag) ?? `"${tag}"`;
  } catch {
    return `"${tag}"`;
  }
}
