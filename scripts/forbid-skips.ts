import type { Reporter, TestModule } from 'vitest/node';

/** A Vitest reporter that fails the run if any test was skipped, for a machine that should have every tool. */
export default class ForbidSkips implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const skipped = modules.flatMap((module) =>
      [...module.children.allTests('skipped')].map((test) => `  ${module.relativeModuleId} > ${test.fullName}`),
    );
    if (skipped.length === 0) return;
    console.error(`No test may be skipped here, but these were:\n${skipped.join('\n')}`);
    process.exitCode = 1;
  }
}
