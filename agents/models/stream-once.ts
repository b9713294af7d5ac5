import { type Failure, readFailure } from './read-failure.ts';
import type { Endpoint, Vendor, VendorCall, VendorEvent, VendorName } from './vendor.ts';

export interface Streamed {
  /** The server began a reply, so it took the key and will charge. */
  began: boolean;
  text: string;
  usage: NonNullable<VendorEvent['usage']>;
  end: NonNullable<VendorEvent['stop']> | Failure;
}

export interface StreamWatch {
  stallMs: number;
  signal?: AbortSignal;
  onBegin(): void;
}

async function loadVendor(name: VendorName): Promise<Vendor> {
  return name === 'anthropic'
    ? (await import('./anthropic.ts')).streamAnthropic
    : (await import('./openai.ts')).streamOpenai;
}

/** Life is judged by bytes, since the SDKs hide the pings that are all a thinking model sends. */
function watchedFetch(onBytes: () => void): typeof fetch {
  return async (input, init) => {
    const response = await fetch(input, init);
    // An error's body is given in the one shape that both SDKs read. Some local servers leave out the wrapper.
    if (!response.ok) return new Response(wrapError(await response.text()) || null, response);
    const tap = new TransformStream<Uint8Array, Uint8Array>({
      transform(bytes, stream) {
        onBytes();
        stream.enqueue(bytes);
      },
    });
    return new Response(response.body?.pipeThrough(tap), response);
  };
}

function wrapError(body: string): string {
  try {
    const data = JSON.parse(body);
    if (data.error instanceof Object) return body;
    const said = data.error ?? data.message ?? data.detail ?? data;
    return JSON.stringify({ error: { message: typeof said === 'string' ? said : JSON.stringify(said) } });
  } catch {
    return body;
  }
}

/** One attempt. A failure is returned with whatever came before it, which was paid for. */
export async function streamOnce(
  endpoint: Endpoint,
  call: Omit<VendorCall, 'fetch' | 'signal'>,
  { stallMs, signal, onBegin }: StreamWatch,
): Promise<Streamed> {
  const vendor = await loadVendor(endpoint.name);
  const controller = new AbortController();
  const abort = () => controller.abort();
  const timer = setTimeout(abort, stallMs);
  if (signal?.aborted) abort();
  signal?.addEventListener('abort', abort);

  const streamed: Omit<Streamed, 'end'> = { began: false, text: '', usage: {} };
  let stop: VendorEvent['stop'];
  let failure: Failure = { codes: '', message: 'the reply ended early' };
  try {
    const fetch = watchedFetch(() => timer.refresh());
    for await (const event of vendor(endpoint, { ...call, fetch, signal: controller.signal })) {
      if (!streamed.began) onBegin();
      streamed.began = true;
      streamed.text += event.text ?? '';
      const counts = Object.entries(event.usage ?? {}).filter(([, count]) => Number.isInteger(count) && count >= 0);
      Object.assign(streamed.usage, Object.fromEntries(counts));
      stop = event.stop ?? stop;
    }
  } catch (error) {
    failure = readFailure(error, endpoint.key());
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
  if (controller.signal.aborted) failure = { codes: '', message: `nothing came for ${Math.round(stallMs / 1000)} s` };
  return { ...streamed, end: stop ?? failure };
}
