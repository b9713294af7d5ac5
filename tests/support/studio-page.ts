import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Browser, KeyInput } from 'puppeteer-core';

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');
const PATIENCE_MS = 90_000;

/** The studio in a tab, used as a person does: by what things are called and where they are on the picture. */
export async function studioPage(browser: Browser, url: string, viewport = { width: 1280, height: 720 }) {
  const page = await browser.newPage();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error)));
  page.setDefaultTimeout(PATIENCE_MS);
  await page.setViewport(viewport);
  await page.goto(url);

  const stage = () => page.mainFrame().childFrames()[0];
  const text = (selector: string) => page.$$eval(selector, (all) => all.map((one) => one.textContent).join('\n'));
  /** Asks until the answer is truthy. A frame may go while it is being asked. */
  async function until<Found>(find: () => Found | Promise<Found>, what = String(find)): Promise<Found> {
    let failure = '';
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; ) {
      try {
        const found = await find();
        if (found) return found;
      } catch (error) {
        failure = `${error} ${JSON.stringify(error.actual) ?? ''}`;
      }
      await new Promise((resolve) => setTimeout(resolve, 120));
    }
    throw new Error(`Never came: ${what}. ${failure} ${await text('.toasts, .problems, dialog')}`);
  }
  const named = (name: string) =>
    until(async () => {
      const found = await page.evaluateHandle((wanted) => {
        const all = (document.querySelector('dialog') ?? document).querySelectorAll(
          'button, a, label, select, textarea',
        );
        const nameOf = (one: Element) =>
          one.ariaLabel ?? (one.matches('select, textarea') ? '' : one.textContent.trim());
        const one = [...all].find((it) => nameOf(it).startsWith(wanted) && !it.matches(':disabled'));
        return one instanceof HTMLLabelElement && one.htmlFor ? one.control : one;
      }, name);
      return found.asElement() as Awaited<ReturnType<typeof page.$<'input'>>>;
    }, `a control named ${name}`);

  /** Where an element of the scene on screen is in the tab, with its text and colour. */
  const shown = async (selector: string) => {
    const outer = await page.$eval('.picture', (picture) => picture.getBoundingClientRect().toJSON());
    const inner = await stage().evaluate((wanted) => {
      const iframe = [...document.querySelectorAll('iframe')].findLast(({ style }) => style.visibility !== 'hidden');
      const element = iframe?.contentDocument.querySelector(wanted);
      if (!element) return undefined;
      const [frame, box] = [iframe.getBoundingClientRect(), element.getBoundingClientRect()];
      const scale = frame.width / iframe.offsetWidth;
      const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
      const { backgroundColor, translate } = getComputedStyle(element);
      const inFrame = { x: Math.round(x), y: Math.round(y), width: Math.round(box.width) };
      return {
        x: frame.x + x * scale,
        y: frame.y + y * scale,
        scale,
        inFrame,
        backgroundColor,
        translate,
        text: element.textContent,
      };
    }, selector);
    return inner && { ...inner, x: outer.x + inner.x, y: outer.y + inner.y };
  };

  return {
    page,
    errors,
    stage,
    text,
    until,
    named,
    shown,
    sees: (selector: string, words: string) =>
      until(async () => (await text(selector)).includes(words), `"${words}" in ${selector}`),
    gone: (selector: string) => until(async () => !(await page.$(selector)), `no ${selector}`),
    click: async (name: string) => (await named(name)).click(),
    /** Each is a key, or a chord such as `Control+z`. */
    async press(...chords: string[]) {
      for (const chord of chords) {
        const keys = chord.split(/\+(?=.)/) as KeyInput[];
        for (const key of keys) {
          await page.keyboard.down(key);
          // The picture hands the keyboard back when Control goes down, which a finger is slow enough for.
          if (key === 'Control') await until(() => page.evaluate('document.activeElement.localName !== "iframe"'));
        }
        for (const key of keys.reverse()) await page.keyboard.up(key);
      }
    },
    async fill(name: string, value: string) {
      await (await named(name)).evaluate((field) => [field.focus(), field.select()]);
      await page.keyboard.sendCharacter(value);
    },
    /** Presses Tab until the focus is on what matches. */
    async tabTo(selector: string) {
      for (let presses = 0; presses < 60; presses++) {
        await page.keyboard.press('Tab');
        if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
      }
      throw new Error(`Tab never reached ${selector}.`);
    },
    /** The frame that the picture shows, once it is exact and paused. */
    async frame() {
      await until(() => page.$('.editor:has([aria-label=Play]) .picture[aria-busy=false]'), 'an exact picture');
      return Number(await page.$eval('.timeline', (timeline) => timeline.ariaValueNow));
    },
    /** What the overlay has drawn in one of its layers. */
    drawn: (layer: string) =>
      stage().$$eval(`[data-layer=${layer}] > *`, (all) =>
        all.map((one) => ({ ...one.getBoundingClientRect().toJSON(), name: one.localName, text: one.textContent })),
      ),
    /** What axe-core finds serious or critical, in light and in dark. The video itself is the user's. */
    async barriers() {
      if (!(await page.evaluate('"axe" in window'))) await page.evaluate(readFileSync(AXE, 'utf8'));
      const found: string[] = [];
      for (const [value, only] of [['light'], ['dark', 'color-contrast']]) {
        await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
        const options = { iframes: false, resultTypes: ['violations'], runOnly: only };
        const { violations } = (await page.evaluate(
          `axe.run(${JSON.stringify(options)})`,
        )) as import('axe-core').AxeResults;
        for (const { id, impact, nodes } of violations) {
          if (impact === 'serious' || impact === 'critical')
            found.push(`${value} ${id}: ${nodes.map(({ html }) => html)}`);
        }
      }
      return found;
    },
  };
}
