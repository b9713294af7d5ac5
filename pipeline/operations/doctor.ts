import type { Run } from '../../formats/progress.ts';

export interface DoctorResult {
  /** Whether videos can be made on this machine. */
  ok: boolean;
  checks: { name: string; ok: boolean; detail: string; fix?: string }[];
}

/**
 * Says what is installed, what is missing and how to get it.
 *
 * @example
 * const { checks } = await doctor();
 * for (const { name, ok, fix } of checks) if (!ok) console.log(name, fix);
 */
export async function doctor({ signal, onProgress }: Run = {}): Promise<DoctorResult> {
  signal?.throwIfAborted();
  onProgress?.({ type: 'stage', stage: 'inspect' });
  const { inspectTools } = await import('../../capture/tools/inspect-tools.ts');
  const checks = await inspectTools();
  signal?.throwIfAborted();
  return { ok: checks.every((check) => check.ok), checks };
}
