import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { onTestFinished, vi } from 'vitest';
import type { ModelRequest } from '../../agents/models/model.ts';
import type { Run } from '../../formats/progress.ts';
import { type ModelOptions, openModels } from '../../pipeline/models/open-models.ts';
import { startModelServer, type Vendor, withoutModelEnv } from './model-servers.ts';

export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'scenewright-models-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function requestOf(text: string, changes: Partial<ModelRequest> = {}): ModelRequest {
  const messages = [{ role: 'user' as const, text }];
  return { agent: 'designer', label: 'scene-0-designer', system: 'Design.', messages, maxTokens: 4000, ...changes };
}

export function greyPng(width: number, height: number, grey = 128): Buffer {
  const png = new PNG({ width, height });
  png.data.fill(grey);
  return PNG.sync.write(png);
}

/** One run on a project, with the notices that it gave. */
export function openRun(options: ModelOptions) {
  const notices: string[] = [];
  const run: Run = { onProgress: (event) => event.type === 'notice' && notices.push(event.message) };
  const models = openModels({ timeScale: 0, ...options }, run);
  const ask = (text: string, changes?: Partial<ModelRequest>, signal?: AbortSignal) => {
    const request = requestOf(text, changes);
    return models.agents[request.agent].ask(request, { ...run, signal });
  };
  return { ...models, ask, notices };
}

/** A server and an empty project for one test. Each `open` is a new run. */
export async function serveModel(vendor: Vendor, script: Parameters<typeof startModelServer>[1]) {
  // The SDKs read extra headers from the environment, whatever they are given.
  const kept = withoutModelEnv();
  for (const name of Object.keys(process.env)) if (!(name in kept)) vi.stubEnv(name, undefined);
  const server = await startModelServer(vendor, script);
  onTestFinished(() => server.close().finally(() => vi.unstubAllEnvs()));
  const folder = temporaryFolder();
  const provider = { name: vendor, baseUrl: server.baseUrl, key: () => server.key };
  const open = (options: Partial<ModelOptions> = {}) => openRun({ provider, folder, ...options });
  return { server, requests: server.requests, folder, provider, open };
}
