import type { Context } from 'hono';
import type { z } from 'zod';
import type { JobService } from '../../service/jobs/job-service.ts';
import type { Log } from '../../service/log.ts';
import type { ServerSettings } from './resolve-settings.ts';

export interface Serving {
  jobs: JobService;
  settings: ServerSettings;
  log: Log;
}

/** One route, for the server and its OpenAPI document alike. */
export interface Route<Input extends z.ZodObject = z.ZodObject, Reply extends z.ZodType = z.ZodType> {
  method: 'get' | 'post';
  /** With parameters as `{name}`. */
  path: string;
  name: string;
  summary: string;
  /** The JSON body of a POST, or the query of a GET. */
  input?: Input;
  /** A route with none sends a file. */
  reply?: Reply;
  /** The statuses of its own refusals. */
  refusals?: number[];
  /** It begins a job, so it takes an `Idempotency-Key`. */
  submits?: boolean;
  needsNoToken?: boolean;
  /** It is called too often for its successes to be logged. */
  isPolled?: boolean;
  answer(input: z.output<Input>, context: Context, serving: Serving): z.input<Reply> | Promise<Response>;
}

/** Checks a route's answer against its schemas. */
export function route<Input extends z.ZodObject, Reply extends z.ZodType>(definition: Route<Input, Reply>): Route {
  return definition;
}
