import { resolve } from 'node:path';
import { InputError } from '../../formats/errors.ts';
import type { FarmOptions } from '../../pipeline/options/farm-options.ts';
import { loadOptional } from '../load-optional.ts';
import { FolderStorage } from './folder-storage.ts';
import { readBucket } from './read-bucket.ts';
import type { Storage } from './storage.ts';

/** The storage that the options name. It has not been reached yet. */
export async function openStorage(options: FarmOptions, env: NodeJS.ProcessEnv): Promise<Storage> {
  const { storage, s3Endpoint, s3Region } = options;
  if (!storage) {
    const message = '--redis needs --storage: a folder that every machine shares, or s3://BUCKET with --s3-endpoint.';
    throw new InputError('bad-option', message);
  }
  if (!storage.includes('://')) {
    if (!s3Endpoint && !s3Region) return new FolderStorage(resolve(storage));
    const message = '--s3-endpoint and --s3-region are for a bucket, but --storage is a folder. Write s3://BUCKET.';
    throw new InputError('bad-option', message);
  }
  const bucket = readBucket(options, env);
  const { S3Storage } = await loadOptional(() => import('./s3-storage.ts'), 'A bucket', ['@aws-sdk/client-s3']);
  return new S3Storage(bucket);
}
