import type { MiddlewareHandler } from 'hono';
import { isLoopback } from './is-loopback.ts';

export interface GuardSettings {
  /** Other origins whose pages may call, such as `https://editor.example.com`. */
  origins?: readonly string[];
  /** Names that the server goes by besides loopback's. `any` is for a server that a token protects. */
  hosts?: readonly string[] | 'any';
}

function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

/**
 * Answers 403 to what a web page could send behind the user's back: a request under a foreign `Host`, as after DNS
 * rebinding, or from a foreign `Origin`. Another port of this machine is a foreign origin.
 */
export function guardRequests({ origins = [], hosts = [] }: GuardSettings = {}): MiddlewareHandler {
  return async (context, next) => {
    const refuse = (code: string, message: string) => context.json({ type: 'error', code, message }, 403);
    const host = context.req.header('host') ?? '';
    const name = /^[\w.:[\]-]+$/.test(host) ? parseUrl(`http://${host}`)?.hostname : undefined;
    if (name === undefined || !(hosts === 'any' || isLoopback(name) || hosts.includes(name))) {
      return refuse('bad-host', `This server does not answer as ${JSON.stringify(host)}. Use 127.0.0.1 or localhost.`);
    }
    const origin = context.req.header('origin');
    if (origin !== undefined && parseUrl(origin)?.host !== host.toLowerCase() && !origins.includes(origin)) {
      return refuse('bad-origin', `Pages from ${JSON.stringify(origin)} may not call this server.`);
    }
    await next();
  };
}
