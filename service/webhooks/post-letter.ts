import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { request as requestHttp } from 'node:http';
import { request as requestHttps } from 'node:https';
import type { LookupFunction } from 'node:net';
import type { Letter } from '../../formats/job.ts';
import { errorCode } from '../../pipeline/files/paths.ts';
import { FinalFailure } from '../queue.ts';
import { faultOfUrl, hostOf, mayConnect, notPublic } from './address-rule.ts';

const ANSWER_WITHIN_MS = 10_000;

export interface Postage {
  /** Of the three headers, such as `X-Scenewright`. */
  prefix: string;
  /** Addresses, ranges and names that may be reached although they are not public. */
  allowed: readonly string[];
  resolve?: (host: string) => Promise<LookupAddress[]>;
}

/** The socket's own look-up is the one that is checked, so a name can't change its address in between. */
function checkedLookup(host: string, { allowed, resolve = (name) => lookup(name, { all: true }) }: Postage) {
  const check: LookupFunction = (name, { all }, answer) => {
    resolve(name).then(
      (found) => {
        const usable = found.filter(({ address }) => mayConnect(host, address, allowed));
        const [first] = usable;
        if (!first) answer(new FinalFailure(`${notPublic(host)}.`), []);
        else if (all) answer(null, usable);
        else answer(null, first.address, first.family);
      },
      (error) => answer(error, []),
    );
  };
  return check;
}

export function headersOf({ status, signature }: Pick<Letter, 'status' | 'signature'>, prefix: string) {
  return {
    'Content-Type': 'application/json',
    'User-Agent': 'Scenewright',
    [`${prefix}-Status`]: status,
    [`${prefix}-Mode`]: 'production',
    [`${prefix}-Signature`]: signature,
  };
}

function send(letter: Letter, postage: Postage, signal: AbortSignal): Promise<number> {
  const url = new URL(letter.url);
  const headers = headersOf(letter, postage.prefix);
  // With no agent, no proxy is used, and no socket that was opened for something else.
  const options = { method: 'POST', headers, agent: false, lookup: checkedLookup(hostOf(url), postage), signal };
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? requestHttps : requestHttp)(url, options, (response) => {
      resolve(response.statusCode ?? 0);
      response.destroy();
    });
    const timer = setTimeout(
      () => request.destroy(new Error(`no answer in ${ANSWER_WITHIN_MS / 1000} s`)),
      ANSWER_WITHIN_MS,
    );
    request.on('error', reject).on('close', () => {
      clearTimeout(timer);
      reject(new Error('the connection was closed'));
    });
    request.end(letter.body);
  });
}

/** Makes one attempt. It throws a `FinalFailure` if another would be no use. */
export async function postLetter(letter: Letter, postage: Postage, signal: AbortSignal): Promise<void> {
  // The operator may have allowed less since the job was accepted.
  const fault = faultOfUrl(letter.url, postage.allowed);
  if (fault) throw new FinalFailure(`${fault}.`);
  const status = await send(letter, postage, signal).catch((error: Error) => {
    if (error instanceof FinalFailure) throw error;
    throw new Error(`The receiver could not be reached: ${errorCode(error) ?? error.message}.`);
  });
  if (status >= 300 && status < 400) {
    throw new FinalFailure(`The receiver answered ${status}, and redirects are not followed. Give its final address.`);
  }
  if (status < 200 || status >= 400) throw new Error(`The receiver answered ${status}.`);
}
