import type { ColorRole } from '../../../formats/style.ts';

const ROLES = ['primary', 'secondary', 'accent'] as const;

/** A thing's colour depends on its name alone, so it is the same in every scene. */
export function colorOf(key: string): ColorRole {
  const sum = [...key].reduce((total, letter) => total + (letter.codePointAt(0) ?? 0), 0);
  return ROLES[sum % ROLES.length] ?? 'primary';
}
