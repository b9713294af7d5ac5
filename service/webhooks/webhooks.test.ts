import { createHmac } from 'node:crypto';
import { expect, it } from 'vitest';
import { startReceiver } from '../../tests/support/webhook-receiver.ts';
import { FinalFailure } from '../queue.ts';
import { faultOfUrl, isAllowance, mayConnect } from './address-rule.ts';
import { postLetter } from './post-letter.ts';
import { signWebhook, verifyWebhook } from './signature.ts';

const words = (text: string) => text.trim().split(/\s+/);

it('takes only public addresses for public', () => {
  const inside = words(`0.0.0.0 127.9.9.9 10.0.0.1 172.31.0.1 192.168.1.1 169.254.1.1 100.64.0.1 192.0.0.8 198.18.0.1
    224.0.0.1 240.0.0.1 255.255.255.255 168.63.129.16 :: ::1 ::7f00:1 ::ffff:10.0.0.1 64:ff9b::a00:1 64:ff9b:1::1
    2002:a00:1:: 2001::1 2001:db8::1 fc00::1 fe80::1%eth0 fec0::1 ff02::1 nonsense`);
  expect(inside.filter((address) => mayConnect('a.test', address, []))).toEqual([]);
  const outside = words('11.0.0.1 172.32.0.1 ::ffff:11.0.0.1 2a00::1');
  expect(outside.filter((address) => mayConnect('a.test', address, []))).toEqual(outside);
});

it('sees through any spelling of a URL, and allows only what the operator named', () => {
  const refused = words(`http://127.1 http://2130706433 http://0x7f.1 http://0177.0.0.1 http://[::ffff:127.0.0.1]
    http://LOCALHOST.:80 http://a.localhost http://①②⑦.0.0.1 http://a:b@a.test file:///a ftp://a.test a.test`);
  expect(refused.filter((url) => !faultOfUrl(url, []))).toEqual([]);
  const allowed = ['10.1.0.0/16', '::1', 'Hooks.test'];
  const urls = words('http://10.1.2.3 http://10.2.0.1 http://[::1]:9 http://127.0.0.1 https://a.test/x');
  expect(urls.map((url) => !faultOfUrl(url, allowed))).toEqual([true, false, true, false, true]);
  expect(['hooks.test', 'a.hooks.test'].map((host) => mayConnect(host, '10.9.9.9', allowed))).toEqual([true, false]);
  expect([...allowed, '10/8', '10.0.0.0/33', 'a.test:80', '127.1'].filter(isAllowance)).toEqual(allowed);
});

it('connects to the address that it checked, and follows no redirect', async () => {
  const [receiver, elsewhere] = [await startReceiver(), await startReceiver()];
  let lookups = 0;
  const resolve = async () => [{ address: `127.0.0.${++lookups === 1 ? 1 : 2}`, family: 4 }];
  const post = (url: string, allowed = ['127.0.0.1']) =>
    postLetter(
      { url, status: 'success', body: '{}', signature: 's' },
      { prefix: 'X', allowed, resolve },
      new AbortController().signal,
    );

  const named = `http://localhost:${receiver.port}/`;
  await post(named);
  expect([lookups, receiver.seen.length]).toEqual([1, 1]);
  // The name now stands for an address that is not allowed.
  await expect(post(named)).rejects.toThrow(FinalFailure);
  await expect(post(receiver.url, [])).rejects.toThrow(/not a public address/);
  expect(receiver.seen).toHaveLength(1);

  Object.assign(receiver, { status: 307, headers: { location: elsewhere.url } });
  await expect(post(receiver.url)).rejects.toThrow(/redirects are not followed/);
  expect(elsewhere.seen).toEqual([]);
});

it('verifies only the exact signature of the exact bytes', () => {
  const [secret, body] = ['s3cret', '{"é":1}'];
  const signature = `sha512=${createHmac('sha512', secret).update(body).digest('hex')}`;
  expect([body, Buffer.from(body), `${body} `].map((each) => verifyWebhook({ secret, body: each, signature }))).toEqual(
    [true, true, false],
  );
  for (const wrong of [signature.slice(0, -1), signWebhook(body, 'other'), signWebhook(body), '', null, undefined]) {
    expect(verifyWebhook({ secret, body, signature: wrong })).toBe(false);
  }
  expect(() => verifyWebhook({ secret: '', body, signature: 'NO_SECRET_PROVIDED' })).toThrow(/secret/);
  expect(() => verifyWebhook({ secret, body: {}, signature })).toThrow(/before any JSON parsing/);
});
