import type { FoundIcon } from '../../pipeline/assets/find-icons.ts';

export function listIcons(icons: readonly FoundIcon[], words: string): string {
  if (icons.length === 0) return `No icon matches "${words}". Try one plain English noun at a time.`;
  const width = Math.max(...icons.map(({ name }) => name.length));
  return icons.map(({ name, kind, licence }) => `${name.padEnd(width)}  ${kind.padEnd(7)}  ${licence}`).join('\n');
}
