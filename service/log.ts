/** Takes one event. No field may hold a secret, or a request's props, script or prompt. */
export type Log = (level: 'info' | 'warning' | 'error', event: string, fields?: Record<string, unknown>) => void;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
