import { Redis, type RedisOptions } from 'ioredis';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import { errorCode } from '../../pipeline/files/paths.ts';
import { Outage } from '../outage.ts';

/** Every key starts with this. */
export const KEY_PREFIX = 'scenewright';

const ANSWER_WITHIN_MS = 10_000;
const PASSWORD_VARIABLE = 'SCENEWRIGHT_REDIS_PASSWORD';
const BAD_LOGIN = /^(WRONGPASS|NOAUTH|ERR AUTH|ERR invalid password)/;
/** Replies that a Redis gives while it starts, or hands over to another. */
const NOT_READY = /^(LOADING|READONLY|MASTERDOWN|TRYAGAIN|BUSY) /;
const NO_CONNECTION = /Connection is closed|Stream isn't writeable|timed out|max retries per request/i;

/** The address is never quoted in an error, since it may hold a password. */
function readAddress(text: string, password: string | undefined): { name: string; options: RedisOptions } {
  try {
    const url = new URL(text);
    if (!/^rediss?:$/.test(url.protocol) || !url.hostname || !/^\/?\d*$/.test(url.pathname) || url.search || url.hash) {
      throw new Error('not the address of a Redis');
    }
    const host = url.hostname.replace(/^\[|\]$/g, '');
    const port = Number(url.port || 6379);
    const options = {
      host,
      port,
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || password || undefined,
      tls: url.protocol === 'rediss:' ? { servername: /^[\d.]+$|:/.test(host) ? undefined : host } : undefined,
    };
    return { name: `${url.protocol}//${url.hostname}:${port}${url.pathname}`, options };
  } catch {
    const form = 'redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS';
    throw new InputError('bad-option', `--redis: expected ${form}. A password may go in ${PASSWORD_VARIABLE} instead.`);
  }
}

/** A connection that mends itself. While Redis is away its commands fail at once, so that no caller hangs. */
export class RedisLink {
  /** The address, without its password. */
  readonly name: string;
  readonly client: Redis;
  private readonly options: RedisOptions;
  private lastFault?: Error;

  private constructor(address: string, env: NodeJS.ProcessEnv) {
    const { name, options } = readAddress(address, env[PASSWORD_VARIABLE]);
    this.name = name;
    this.options = {
      ...options,
      connectTimeout: ANSWER_WITHIN_MS,
      retryStrategy: (tries) => Math.min(tries * 100, 1000),
      reconnectOnError: ({ message }) => message.startsWith('READONLY'),
    };
    this.client = new Redis({
      ...this.options,
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      commandTimeout: ANSWER_WITHIN_MS,
    });
    // Each queue listens to it.
    this.client.setMaxListeners(0);
    this.client.on('error', (error) => {
      this.lastFault = error;
    });
    this.client.on('ready', () => {
      this.lastFault = undefined;
    });
  }

  static async open(address: string, env: NodeJS.ProcessEnv): Promise<RedisLink> {
    const link = new RedisLink(address, env);
    try {
      await link.ask(async (client) => {
        await client.connect();
        // A database that doesn't exist is only an event while connecting, and would leave us in database 0.
        if (link.options.db) await client.select(link.options.db);
      });
    } catch (error) {
      link.close();
      throw error;
    }
    return link;
  }

  /** Runs commands, and puts their failure in plain words. */
  async ask<Result>(commands: (client: Redis) => Promise<Result>): Promise<Result> {
    try {
      return await commands(this.client);
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** Another connection, whose commands wait for as long as Redis is away, as a BullMQ worker needs. */
  connectWaiting(): Redis {
    return new Redis({ ...this.options, maxRetriesPerRequest: null }).on('error', () => {});
  }

  close(): void {
    this.client.disconnect();
  }

  private explain(error: unknown): unknown {
    if (!(error instanceof Error) || error instanceof ScenewrightError) return error;
    const isAway = this.client.status !== 'ready' || NO_CONNECTION.test(error.message) || NOT_READY.test(error.message);
    const cause = (isAway && this.lastFault) || error;
    if (BAD_LOGIN.test(cause.message)) {
      const message = `Redis at ${this.name} refused the login. Check the password in ${PASSWORD_VARIABLE}, or in the address.`;
      return new InputError('redis-refused', message);
    }
    if (isAway) {
      const why = errorCode(cause) ?? (NO_CONNECTION.test(cause.message) ? 'no answer' : cause.message);
      return new Outage(
        'redis-unreachable',
        `Redis at ${this.name} can't be reached (${why}). Check that it is running.`,
      );
    }
    if (error.name !== 'ReplyError') return error;
    return new ScenewrightError('redis-refused', `Redis at ${this.name} refused a command: ${error.message}`);
  }
}
