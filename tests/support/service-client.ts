import { expect, vi } from 'vitest';

export const PATIENCE = { timeout: 200_000, interval: 100 };

const video = { width: 320, height: 180, fps: 12, style: 'minimal' };

/** A project of half a second, which is all one colour: its prop `color`. */
export const cardProject = (name: string) => ({
  [`${name}/video.json`]: JSON.stringify({ ...video, scenes: [{ file: 'Card.tsx', startMs: 0, durationMs: 500 }] }),
  [`${name}/Card.tsx`]: `export default ({ color = 'blue' }) => <div style={{ position: 'absolute', inset: 0, background: color }} />;`,
});

export function clientOf(url: string, always: Record<string, string> = {}) {
  const call = async (path: string, body?: unknown, headers = {}) => {
    const post = body !== undefined && { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) };
    const response = await fetch(url + path, { ...post, headers: { ...always, ...headers } });
    return { status: response.status, headers: response.headers, ...(await response.json()) };
  };
  const submit = async (path: string, body: unknown, headers = {}): Promise<string> => {
    const reply = await call(path, body, headers);
    expect(reply.message).toBeUndefined();
    return reply.renderId;
  };
  const until = (id: string, test: (job) => unknown) =>
    vi.waitUntil(async () => {
      const job = await call(`/jobs/${id}`);
      return test(job) && job;
    }, PATIENCE);
  return { url, call, submit, until, ended: (id: string) => until(id, (job) => job.finishedAt) };
}
