import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Frame, Page } from 'puppeteer-core';
import { build } from 'vite';
import { packageRoot } from '../../capture/package-root.ts';
import { readPng } from './media.ts';
import { folderWith } from './scenes.ts';

const page = (body: string) => `<!doctype html><html lang="en"><title>A site</title><link rel="icon" href="data:,">
<body style="margin:0"><main><h1 style="margin:0;height:40px">A site</h1>${body}</main>`;

/**
 * A folder with a site that bundles `scenewright/player` as its users do, in React's development build. Its style sheet
 * would hide any iframe or button that it could reach. `plain.html` has only an iframe.
 */
export async function playerSite(plainSrc: string): Promise<string> {
  const site = folderWith({
    'index.html': page(`<style>iframe, button { display: none !important }</style><div id="root"></div>
      <script>
        const clocks = () => [Date, Date.now, performance.now, setTimeout, setInterval, requestAnimationFrame, Math.random];
        const before = clocks();
        window.hasOwnClocks = () => clocks().every((clock, index) => clock === before[index]);
      </script><script src="site.js"></script>`),
    'plain.html': page(`<iframe src="${plainSrc}" title="Video" allow="autoplay; fullscreen"
      style="width:100%;aspect-ratio:16/9;border:0"></iframe>`),
  });
  const entry = join(packageRoot, 'tests/fixtures/player-host.tsx');
  await build({
    configFile: false,
    root: packageRoot,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"development"' },
    build: {
      outDir: site,
      emptyOutDir: false,
      minify: false,
      lib: { entry, formats: ['iife'], name: 'site', fileName: () => 'site.js' },
    },
  });
  return site;
}

/** What a viewer sees of `smallProject` in an element: its colour, and the frame that its bar tells. */
export async function look(page: Page, selector: string) {
  const picture = await readPng(await (await page.$(selector)).screenshot({ captureBeyondViewport: false }));
  const { width, height } = picture;
  const y = Math.floor(height * 0.05);
  const whites = Array.from({ length: width }, (_, x) => Math.min(...picture.at(x, y)) > 127).filter(Boolean).length;
  return {
    size: [width, height],
    color: picture.at(width * 0.9, height * 0.3),
    frame: Math.round((whites / width) * 32),
  };
}

/** Every rule of axe-core that a document breaks, with the elements that do. */
export async function accessibilityFaults(frame: Frame | Page): Promise<string[]> {
  await frame.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await frame.evaluate('axe.run({ iframes: false, resultTypes: ["violations"] })');
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`);
}
