import { vi } from 'vitest';
import { runCli } from '../../apps/cli/run-cli.ts';

/**
 * Runs a command line in this process, which saves loading the product again. Start `dist/apps/cli/main.js` instead
 * to test what belongs to a process: signals, its exit, or all that it prints. Calls must not overlap.
 */
export async function runCommand(
  args: string[],
  { cwd, env = process.env }: { cwd: string; env?: NodeJS.ProcessEnv },
): Promise<{ status: number; stdout: string; stderr: string }> {
  const home = { cwd: process.cwd(), env: { ...process.env } };
  const printed = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      printed[name] += text;
      return true;
    }),
  );
  try {
    enter({ cwd, env: { ...env } });
    const status = await runCli(args, new AbortController().signal);
    return { status, ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
    enter(home);
  }
}

function enter({ cwd, env }: { cwd: string; env: NodeJS.ProcessEnv }): void {
  process.chdir(cwd);
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
}
