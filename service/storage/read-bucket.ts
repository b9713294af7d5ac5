import { InputError } from '../../formats/errors.ts';
import type { FarmOptions } from '../../pipeline/options/farm-options.ts';

export const KEY_VARIABLES = { id: 'SCENEWRIGHT_S3_KEY_ID', secret: 'SCENEWRIGHT_S3_SECRET_KEY' };

export interface Bucket {
  name: string;
  /** Empty, or ending in a slash. */
  prefix: string;
  endpoint: string;
  region: string;
  credentials: { accessKeyId: string; secretAccessKey: string };
}

/** No value is quoted in an error, since a key is often pasted into the wrong place. */
export function readBucket(options: FarmOptions, env: NodeJS.ProcessEnv): Bucket {
  const { storage = '', s3Endpoint = '', s3Region: region = 'us-east-1' } = options;
  const [, name, path = ''] = /^s3:\/\/([\w.-]+)((?:\/[\w-][\w.-]*)*)\/?$/i.exec(storage) ?? [];
  if (!name) {
    const form =
      'a folder, s3://BUCKET or s3://BUCKET/PREFIX, with only letters, digits, ".", "-" and "_" in the names';
    throw new InputError('bad-option', `--storage: expected ${form}.`);
  }
  const url = URL.canParse(s3Endpoint) ? new URL(s3Endpoint) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search) {
    const form = "its service's address, such as https://s3.eu-west-1.amazonaws.com, with no password in it";
    throw new InputError('bad-option', `A bucket needs --s3-endpoint with ${form}.`);
  }
  if (!/^[a-z\d]+(-[a-z\d]+)*$/i.test(region)) {
    throw new InputError('bad-option', '--s3-region: expected the name of a region, such as eu-west-1.');
  }
  const key = (variable: string): string => {
    const value = env[variable]?.trim() ?? '';
    if (/^[!-~]+$/.test(value)) return value;
    if (value) throw new InputError('invalid-key', `${variable} has a character that no key has. Copy the key again.`);
    const message = `A bucket needs ${KEY_VARIABLES.id} and ${KEY_VARIABLES.secret}, in the environment or in .env. No other credentials are looked for.`;
    throw new InputError('missing-key', message);
  };
  return {
    name,
    prefix: path && `${path.slice(1)}/`,
    endpoint: (url.origin + url.pathname).replace(/\/+$/, ''),
    region,
    credentials: { accessKeyId: key(KEY_VARIABLES.id), secretAccessKey: key(KEY_VARIABLES.secret) },
  };
}
