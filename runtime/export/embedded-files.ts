import { fromProjectRoot } from '../scene/embed-window.ts';
import type { Report } from './problem-log.ts';

const CSS_URL = /url\(\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^)\s]*))\s*\)/g;
/** A scene may show a new picture on every frame. */
const MOST_KEPT_CHARACTERS = 48e6;
const NOTHING = 'data:,';

export function toDataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/** An SVG picture loads nothing, so each file that a page shows must be written into it. */
export class EmbeddedFiles {
  private readonly kept = new Map<string, string>();
  private readonly wanted = new Map<string, Promise<void>>();
  private used = new Set<string>();

  constructor(
    private readonly page: Document,
    private readonly report: Report,
  ) {}

  /** Runs `write`, and again if it asked for a file that was not here yet. */
  async complete(write: () => string): Promise<string> {
    for (;;) {
      this.used = new Set();
      const text = write();
      if (this.wanted.size === 0) return text;
      await Promise.all(this.wanted.values());
      this.wanted.clear();
      this.trim();
    }
  }

  get isWaiting(): boolean {
    return this.wanted.size > 0;
  }

  url(address: string, base: string): string {
    if (!address || /^(#|data:)/i.test(address)) return address;
    const { baseURI } = this.page;
    const inProject = fromProjectRoot(address, baseURI);
    const url = URL.parse(inProject, inProject === address ? base : baseURI);
    if (!url) return NOTHING;
    const { hash } = url;
    url.hash = '';
    const { href } = url;
    this.used.add(href);
    const kept = this.kept.get(href);
    if (kept === undefined && !this.wanted.has(href)) this.wanted.set(href, this.fetch(href));
    return (kept ?? NOTHING) + hash;
  }

  css(css: string, base: string): string {
    if (!css.includes('url(')) return css;
    return css.replace(CSS_URL, (whole, double?: string, single?: string, bare?: string) => {
      const address = double ?? single ?? bare ?? '';
      const url = this.url(address, base);
      return url === address ? whole : `url("${url}")`;
    });
  }

  private async fetch(href: string): Promise<void> {
    try {
      const response = await fetch(href);
      // A missing file is as broken in the scene itself, which says so.
      this.kept.set(href, response.ok ? await toDataUrl(await response.blob()) : NOTHING);
    } catch {
      this.kept.set(href, NOTHING);
      const what = `shows ${href.slice(0, 120)}, which this page is not allowed to read, so it would be missing`;
      this.report('unreadable-file', what, 'Put the file in the project');
    }
  }

  private trim(): void {
    let size = 0;
    for (const [href, text] of [...this.kept].reverse()) {
      size += text.length;
      if (size > MOST_KEPT_CHARACTERS && !this.used.has(href)) this.kept.delete(href);
    }
  }
}
