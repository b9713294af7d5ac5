/** "a, b and 3 more": the first `most` items, for a message. */
export function listSome(items: readonly (string | number)[], most = 5): string {
  const more = items.length > most ? ` and ${items.length - most} more` : '';
  return items.slice(0, most).join(', ') + more;
}
