import type { ErrorReply, Problem } from '../../api.ts';

class RequestError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export const UNREACHABLE: Problem = {
  code: 'unreachable',
  message: 'The studio’s server does not answer. Run “scenewright preview” again if it has stopped.',
};

/** Asks the studio's server. A file is sent as its bytes, and any other body as JSON. */
export async function request<Reply>(url: string, body?: object, method = body ? 'POST' : 'GET'): Promise<Reply> {
  const isFile = body instanceof Blob;
  const response = await fetch(url, {
    method,
    headers: body && { 'content-type': isFile ? 'application/octet-stream' : 'application/json' },
    body: isFile ? body : JSON.stringify(body),
  }).catch(() => Promise.reject(new RequestError(UNREACHABLE)));
  const reply: unknown = await response.json().catch(() => undefined);
  if (response.ok && reply !== undefined) return reply as Reply;
  const message = `The studio’s server replied with status ${response.status}. Its terminal may say why.`;
  throw new RequestError((reply as Partial<ErrorReply> | undefined)?.error ?? { code: 'bad-reply', message });
}

export function problemOf(error: unknown): Problem {
  if (error instanceof RequestError) return error.problem;
  return { code: 'failed', message: error instanceof Error ? error.message : String(error) };
}
