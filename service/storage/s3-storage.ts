import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  NoSuchKey,
  PutObjectCommand,
  paginateListObjectsV2,
  S3Client,
  S3ServiceException,
} from '@aws-sdk/client-s3';
import PQueue from 'p-queue';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import { explainFailure } from '../../pipeline/files/explain-failure.ts';
import { errorCode } from '../../pipeline/files/paths.ts';
import { pipeToFile } from '../../pipeline/files/pipe-to-file.ts';
import { writeThenRename } from '../../pipeline/parts/part-files.ts';
import { Outage } from '../outage.ts';
import { type Bucket, KEY_VARIABLES } from './read-bucket.ts';
import type { Storage } from './storage.ts';

const CONNECT_WITHIN_MS = 10_000;
const SILENCE_MS = 30_000;
const DELETES_AT_ONCE = 8;

/** Storage in a bucket of S3, or of a service that speaks its protocol. */
export class S3Storage implements Storage {
  readonly name: string;
  private readonly client: S3Client;

  constructor(private readonly bucket: Bucket) {
    const { endpoint, region, credentials } = bucket;
    this.name = `s3://${bucket.name}/${bucket.prefix} at ${endpoint}`;
    // Its notice about its own later releases would land among the lines of a JSON log. It can go with Node 20.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
    // Whatever is left unsaid here, the SDK looks for in ~/.aws, in the environment and at a metadata address.
    this.client = new S3Client({
      endpoint,
      region,
      credentials,
      defaultsMode: 'standard',
      useFipsEndpoint: false,
      useDualstackEndpoint: false,
      forcePathStyle: true,
      // Few services but Amazon's know the checksums that the SDK would add.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      // The SDK can't send a stream twice, so callers do the retrying.
      maxAttempts: 1,
      logger: { debug() {}, info() {}, warn() {}, error() {} },
      requestHandler: { connectionTimeout: CONNECT_WITHIN_MS, socketTimeout: SILENCE_MS },
    });
  }

  async upload(key: string, path: string, abortSignal?: AbortSignal): Promise<void> {
    const file = await open(path);
    try {
      const { size } = await file.stat();
      const Body = size > 0 ? file.createReadStream({ end: size - 1 }).on('error', () => {}) : '';
      const put = new PutObjectCommand({ ...this.at(key), Body, ContentLength: size });
      await this.explained(() => this.client.send(put, { abortSignal }), abortSignal);
    } finally {
      await file.close();
    }
  }

  download(key: string, path: string, signal?: AbortSignal): Promise<boolean> {
    return this.explained(async () => {
      const found = await this.client
        .send(new GetObjectCommand(this.at(key)), { abortSignal: signal })
        .catch((error) => (error instanceof NoSuchKey ? undefined : Promise.reject(error)));
      if (!found) return false;
      await writeThenRename(path, (partial) => pipeToFile(found.Body as Readable, partial, signal));
      return true;
    }, signal);
  }

  folders(prefix: string): Promise<string[]> {
    return this.explained(async () => {
      const names: string[] = [];
      for await (const { CommonPrefixes = [] } of this.pages(prefix)) {
        for (const { Prefix = '' } of CommonPrefixes) names.push(Prefix.slice(this.bucket.prefix.length, -1));
      }
      return names;
    });
  }

  removeFolder(folder: string): Promise<void> {
    return this.explained(async () => {
      // One by one, since services disagree on the checksum that deleting many needs, and some lack the call.
      const line = new PQueue({ concurrency: DELETES_AT_ONCE });
      for await (const { Contents = [] } of this.pages(`${folder}/`)) {
        const Bucket = this.bucket.name;
        await line.addAll(
          Contents.map(
            ({ Key }) =>
              () =>
                this.client.send(new DeleteObjectCommand({ Bucket, Key })),
          ),
        );
      }
    });
  }

  close(): void {
    this.client.destroy();
  }

  private at(key: string) {
    return { Bucket: this.bucket.name, Key: this.bucket.prefix + key };
  }

  private pages(prefix: string) {
    const { Bucket, Key } = this.at(prefix);
    return paginateListObjectsV2({ client: this.client }, { Bucket, Prefix: Key, Delimiter: '/' });
  }

  private async explained<Result>(action: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    try {
      return await action();
    } catch (error) {
      signal?.throwIfAborted();
      const local = explainFailure(error);
      throw local instanceof ScenewrightError ? local : this.explain(error as Error);
    }
  }

  /** A service's own words are left out, since some quote the request's key and signature. */
  private explain(error: Error): ScenewrightError {
    const status = (error as Partial<S3ServiceException>).$metadata?.httpStatusCode ?? 0;
    const why = error instanceof S3ServiceException ? `${status} ${error.name}` : (errorCode(error) ?? error.name);
    if (status < 300 || status >= 500 || status === 429 || error.name === 'RequestTimeout') {
      const message = `The storage ${this.name} can't be reached (${why}). Check --s3-endpoint, and that it is running.`;
      return new Outage('storage-unreachable', message);
    }
    const fixes: Record<string, string> = {
      NoSuchBucket: 'Create the bucket, or correct its name.',
      EntityTooLarge: 'One file may have 5 GB at most. For larger ones, use a shared folder.',
    };
    const login = `Check ${KEY_VARIABLES.id} and ${KEY_VARIABLES.secret}, and that they may list, read, write and delete there.`;
    const fix =
      fixes[error.name] ?? (status === 401 || status === 403 ? login : 'Check --s3-endpoint and --s3-region.');
    return new InputError('storage-refused', `The storage ${this.name} refused a request (${why}). ${fix}`);
  }
}
