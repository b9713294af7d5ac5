/**
 * A sound that can be played from any point. A browser can't seek in a file whose host ignores `Range`, so that one is
 * downloaded whole.
 */
export class SoundFile {
  readonly source: Promise<string>;
  private readonly loading = new AbortController();

  constructor(readonly url: string) {
    // Another origin may refuse `fetch` a file that it lets a media element play.
    this.source = this.open().catch(() => url);
  }

  close(): void {
    this.loading.abort();
    void this.source.then((source) => source !== this.url && URL.revokeObjectURL(source));
  }

  private async open(): Promise<string> {
    const response = await fetch(this.url, { headers: { range: 'bytes=0-0' }, signal: this.loading.signal });
    const body = await response.blob();
    return response.status === 200 ? URL.createObjectURL(body) : this.url;
  }
}
