import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { CaptureSession } from '../../capture/capture-session.ts';
import { serveModel } from '../../tests/support/model-servers-fixture.ts';
import { coveringCells, everyCell } from './cells.ts';
import { checkCell, exampleScripts, nameOf } from './check-cell.ts';

const folder = mkdtempSync(join(tmpdir(), 'scenewright-matrix-'));
const session = new CaptureSession();
const cells = coveringCells(exampleScripts());

afterAll(async () => {
  await session.close();
  rmSync(folder, { recursive: true, force: true });
});

test('the subset has every script, style and aspect', () => {
  for (const field of ['script', 'style', 'aspect'] as const) {
    const values = (some: typeof cells) => new Set(some.map((cell) => cell[field]));
    expect(values(cells)).toEqual(values(everyCell(exampleScripts())));
  }
});

test.each(cells.map((cell) => [nameOf(cell), cell] as const))(
  '%s raises no error, and asks no model although there is a key',
  async (_, cell) => {
    const { server } = await serveModel('anthropic', () => ({ status: 401 }));
    for (const [name, value] of Object.entries(server.env)) vi.stubEnv(name, value);
    const { findings } = await checkCell(cell, folder, session);
    expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(server.requests).toEqual([]);
  },
);
