/** "8.5 s", or "1 min 12 s". */
export function formatLength(timeMs: number): string {
  if (timeMs < 59_950) return `${Number((timeMs / 1000).toFixed(1))} s`;
  const seconds = Math.round(timeMs / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
