import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { startBucket } from '../../tests/support/bucket-server.ts';
import { folderWith } from '../../tests/support/scenes.ts';
import { loadOptional } from '../load-optional.ts';
import { patiently } from '../outage.ts';
import { openStorage } from './open-storage.ts';

const bytes = randomBytes(300_000);
const local = folderWith({ bytes, empty: '' });
const shared = join(folderWith({ 'share/.keep': '' }), 'share');
let bucket: Awaited<ReturnType<typeof startBucket>>;
beforeAll(async () => {
  bucket = await startBucket();
});

const kinds = {
  folder: {
    open: () => openStorage({ storage: shared }, {}),
    setAway: (isAway: boolean) => (isAway ? renameSync(shared, `${shared}~`) : renameSync(`${shared}~`, shared)),
  },
  bucket: {
    open: () => openStorage(bucket.options, bucket.env),
    setAway: (isDown: boolean) => Object.assign(bucket, { isDown }),
  },
};

it.each(Object.keys(kinds))('keeps files in a %s, and waits while it is away', async (kind) => {
  const { open, setAway } = kinds[kind];
  const storage = await open();
  const back = join(local, kind);
  for (const key of ['one/bytes', 'one-more/bytes', 'two/bytes']) await storage.upload(key, join(local, 'bytes'));
  await storage.upload('one/empty', join(local, 'empty'));
  expect(await storage.download('one/absent', back)).toBe(false);
  expect(existsSync(back)).toBe(false);
  expect(await storage.download('one/empty', back)).toBe(true);
  expect(readFileSync(back)).toHaveLength(0);
  expect((await storage.folders('one')).sort()).toEqual(['one', 'one-more']);
  await storage.removeFolder('one');
  expect(await storage.download('one/bytes', back)).toBe(false);

  setAway(true);
  const away = { code: 'storage-unreachable', message: expect.stringContaining(storage.name) };
  await expect(storage.upload('two/bytes', join(local, 'bytes'))).rejects.toMatchObject(away);
  const download = () => storage.download('one-more/bytes', back);
  await expect(patiently(download, { waitMs: 0 })).rejects.toMatchObject(away);
  expect(await patiently(download, { waitMs: 60_000, onWait: () => setAway(false) })).toBe(true);
  expect(readFileSync(back).equals(bytes)).toBe(true);
  storage.close();
});

it('says what is wrong with the settings of a bucket, and shows no key', async () => {
  const faultOf = (options: object, env: object = bucket.env) =>
    openStorage({ ...bucket.options, ...options }, { ...env })
      .then((storage) => storage.upload('a/b', join(local, 'bytes')).finally(() => storage.close()))
      .then(() => 'no fault', String);
  const cases: [Promise<string>, RegExp][] = [
    [faultOf({}, { AWS_ACCESS_KEY_ID: 'S3RVER', AWS_SECRET_ACCESS_KEY: 'hunter2' }), /needs SCENEWRIGHT_S3_KEY_ID/],
    [faultOf({}, { ...bucket.env, SCENEWRIGHT_S3_KEY_ID: 'hunter2' }), /403 InvalidAccessKeyId.*Check SCENEWRIGHT/],
    [faultOf({ s3Endpoint: undefined }), /needs --s3-endpoint/],
    [faultOf({ s3Endpoint: bucket.options.s3Endpoint.replace('//', '//me:hunter2@') }), /no password/],
    [faultOf({ storage: 's3://me:hunter2@videos' }), /--storage: expected/],
    [faultOf({ storage: 's3://vidoes' }), /NoSuchBucket.*Create the bucket/],
    [faultOf({ storage: 'videos' }), /--storage is a folder/],
    [faultOf({ storage: undefined }), /--redis needs --storage/],
  ];
  for (const [fault, expected] of cases) {
    expect(await fault).toMatch(expected);
    expect(await fault).not.toMatch(/hunter2|secret-of/);
  }
});

it('says how to install an optional package that was left out', async () => {
  const name = 'left-out';
  const load = async () => (await import('node:module')).createRequire(import.meta.url)(name);
  await expect(loadOptional(load, 'A bucket', [name])).rejects.toThrow(/A bucket needs left-out.*npm install left-out/);
});
