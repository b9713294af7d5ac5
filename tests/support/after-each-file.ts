// Test files share a process, and its modules load once. Vitest runs this one again for each file.
import { afterAll, vi } from 'vitest';
import { leftovers } from './leftovers.ts';

afterAll(async () => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  for (const clear of leftovers.splice(0).reverse()) await clear();
});
