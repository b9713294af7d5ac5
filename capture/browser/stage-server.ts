import { randomBytes } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { CONVERTED_PATH } from '../../formats/stage-protocol.ts';
import type { SceneBundle } from '../bundle/scene-bundle.ts';
import { isReadableByScenes } from '../files/confine.ts';
import { japaneseFontFile } from '../japanese-font.ts';
import { unlessDamaged } from '../media/convert-media.ts';
import { stageFolder } from '../stage-files.ts';
import { scenePolicy } from './scene-policy.ts';
import { sendFile } from './send-file.ts';

/** Our own files are under this path, and the project's are everywhere else. */
export const OWN_PATH = '_scenewright/';

const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<link rel="stylesheet" href="/${OWN_PATH}stage/page.css"><body style="margin:0">
<script type="module" src="/${OWN_PATH}stage/recorder-page.js"></script>`;

/** What one page may see: a project's files and the bundles of its scenes. */
export interface Site {
  root: string;
  fetchFile?(file: string): Promise<void>;
  bundles: Map<string, SceneBundle>;
  /** Takes what the page posts to a name under `upload/`. */
  uploads: Map<string, (body: AsyncIterable<Uint8Array>) => Promise<void>>;
  /** Gives the path of a copy of a project's file that the browser can decode. */
  convert(file: string): Promise<string>;
}

/**
 * Serves pages to the browser, and is that browser's proxy for every address, loopback included. It forwards nothing,
 * so a page can reach no other host by any protocol. Each site has a random name under `.localhost`, which makes it a
 * secure context and keeps it from other users of the machine.
 */
export class StageServer {
  private readonly sites = new Map<string, Site | undefined>();
  private readonly server = createServer((request, response) => {
    this.answer(request, response).catch((error: Error) => {
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end(error.message);
    });
  });

  constructor(private readonly allowHosts: string[]) {}

  /** Returns the port. */
  async listen(): Promise<number> {
    await new Promise<void>((resolve, reject) => this.server.once('error', reject).listen(0, '127.0.0.1', resolve));
    return (this.server.address() as AddressInfo).port;
  }

  /** Returns the URL of a new page, which sees only our own files until it is given a site. */
  add(): string {
    const host = `${randomBytes(12).toString('hex')}.localhost`;
    this.sites.set(host, undefined);
    return `http://${host}/${OWN_PATH}page`;
  }

  give(pageUrl: string, site: Site): void {
    this.sites.set(new URL(pageUrl).host, site);
  }

  remove(pageUrl: string): void {
    this.sites.delete(new URL(pageUrl).host);
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? '/', 'http://unknown.invalid');
    const site = this.sites.get(url.host);
    if (!this.sites.has(url.host)) return void response.writeHead(403).end();
    const path = decodeURIComponent(url.pathname).slice(1);
    // The proxy is what keeps the page in. The policy is how the page learns of a refusal, to tell the user.
    response.setHeader('content-security-policy', scenePolicy(this.allowHosts));
    response.setHeader('cache-control', 'max-age=3600');
    const send = (type: string, body: string): void => void response.writeHead(200, { 'content-type': type }).end(body);
    const [area, name = ''] = path.startsWith(OWN_PATH) ? path.slice(OWN_PATH.length).split('/') : [];
    if (area === 'page') return send('text/html', PAGE);
    if (area === 'stage') return sendFile(request, response, join(stageFolder, basename(name)));
    if (!site) return void response.writeHead(403).end();
    if (!path.startsWith(OWN_PATH)) {
      if (!isReadableByScenes(site.root, path)) return void response.writeHead(403).end();
      await site.fetchFile?.(path);
      return sendFile(request, response, join(site.root, path));
    }
    if (path.startsWith(OWN_PATH + CONVERTED_PATH)) {
      const file = path.slice(OWN_PATH.length + CONVERTED_PATH.length);
      if (!isReadableByScenes(site.root, file)) return void response.writeHead(403).end();
      await site.fetchFile?.(file);
      const copy = await site.convert(file).catch(unlessDamaged);
      return copy ? sendFile(request, response, copy) : void response.writeHead(422).end();
    }

    const bundle = site.bundles.get(name.replace(/\.\w+$/, ''));
    const upload = site.uploads.get(name);
    const font = area === 'japanese' && japaneseFontFile(path.slice(`${OWN_PATH}japanese/`.length));
    if (font) return sendFile(request, response, font);
    if (area === 'scenes' && bundle && name.endsWith('.js')) return send('text/javascript', bundle.code);
    if (area === 'scenes' && bundle) return send('application/json', JSON.stringify(bundle.resources));
    if (area === 'upload' && upload && request.method === 'POST') {
      await upload(request);
      return void response.writeHead(204).end();
    }
    response.writeHead(404).end();
  }
}
