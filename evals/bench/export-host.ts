import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Browser, Page } from 'puppeteer-core';
import { build, type Rolldown } from 'vite';
import { packageRoot } from '../../capture/package-root.ts';
import type { Composition } from '../../formats/composition.ts';
import type { ExportProblem } from '../../formats/export-protocol.ts';
import { type BuiltShow, buildShow } from '../../pipeline/show/build-show.ts';
import { sendShow } from '../../pipeline/show/send-show.ts';
import { showPaths } from '../../pipeline/show/show-paths.ts';
import type * as Exporter from '../../runtime/export/export-in-browser.ts';

export type HostWindow = Window & { exporter: typeof Exporter };
export type HostOptions = Pick<
  Exporter.BrowserExportOptions,
  'pageUrl' | 'show' | 'format' | 'size' | 'fps' | 'fromMs' | 'toMs' | 'allowDifferences'
>;

const FOLDER = '/videos/one';

async function hostScript(): Promise<string> {
  const entry = join(packageRoot, 'runtime/export/export-in-browser.ts');
  const built = await build({
    configFile: false,
    logLevel: 'warn',
    build: { write: false, lib: { entry, name: 'exporter', formats: ['iife'] } },
  });
  return (built as Rolldown.RolldownOutput[])[0]?.output[0].code ?? '';
}

/** Someone's own page that exports videos in its browser, with each show served from a folder of another origin. */
export class ExportHost {
  private readonly servers: Server[] = [];

  private constructor(readonly page: Page) {}

  static async open(browser: Browser): Promise<ExportHost> {
    const host = new ExportHost(await browser.newPage());
    await host.page.goto(
      await host.serve((_, response) =>
        response.writeHead(200, { 'content-type': 'text/html' }).end('<!doctype html>'),
      ),
    );
    await host.page.addScriptTag({ content: await hostScript() });
    return host;
  }

  async publish(composition: Composition, cacheDir: string, allowHosts?: string[]): Promise<HostOptions> {
    const built: BuiltShow = await buildShow(composition, { cacheDir, allowHosts });
    if (built.errors[0]) throw built.errors[0];
    const origin = await this.serve((request, response) => {
      if (!request.url?.startsWith(`${FOLDER}/`)) return void response.writeHead(404).end();
      request.url = request.url.slice(FOLDER.length);
      sendShow(built, request, response).catch(() => response.destroy());
    });
    return { pageUrl: `${origin}${FOLDER}/${showPaths.exportPage}`, show: built.show };
  }

  check(options: HostOptions): Promise<Exporter.BrowserCheck> {
    return this.page.evaluate((given) => (window as unknown as HostWindow).exporter.checkBrowserExport(given), options);
  }

  async export(options: HostOptions): Promise<{ bytes: Buffer; problems: ExportProblem[] }> {
    // Awaited in steps, since a call into the browser is given up after three minutes.
    const job = await this.page.evaluateHandle((given) => {
      const result = (window as unknown as HostWindow).exporter.exportInBrowser(given);
      return {
        result,
        isOver: result.then(
          () => true,
          () => true,
        ),
      };
    }, options);
    while (
      !(await job.evaluate(({ isOver }) => Promise.race([isOver, new Promise((wake) => setTimeout(wake, 30_000))])))
    );
    const { url, problems } = await job.evaluate(async ({ result }) => {
      const { blob, problems } = await result;
      const reader = new FileReader();
      reader.readAsDataURL(blob);
      await new Promise((resolve) => reader.addEventListener('loadend', resolve));
      return { url: String(reader.result), problems };
    });
    return { bytes: Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'), problems };
  }

  /** Returns the origin. */
  async serve(listener: RequestListener): Promise<string> {
    const server = createServer(listener);
    this.servers.push(server);
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  close(): void {
    for (const server of this.servers) server.close().closeAllConnections();
  }
}
