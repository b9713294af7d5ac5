import { cancelRender, continueRender, delayRender } from './delay-render.ts';
import { fromProjectRoot } from './embed-window.ts';
import type { LocalFont } from './hindsight.ts';
import { sceneState } from './scene-state.ts';

const loads = new Map<string, Promise<void>>();

/**
 * Adds a font file of the project to the scene. The frame waits for it, and a file that can't be read fails the run.
 *
 * @example
 * loadFont({ family: 'Brand', url: staticFile('assets/brand.woff2'), weight: 700 });
 */
export function loadFont(font: LocalFont): Promise<void> {
  const key = JSON.stringify(font);
  const known = loads.get(key);
  if (known) return known;
  const { family, url, weight = '1 1000', ...descriptors } = font;
  if (!family || !url) throw new Error('loadFont needs a family and a url.');
  sceneState().hindsight.localFonts.set(key, font);
  const handle = delayRender(`the font ${family}`);
  const face = new FontFace(family, `url(${JSON.stringify(fromProjectRoot(url))})`, {
    ...descriptors,
    weight: String(weight),
  });
  document.fonts.add(face);
  const name = url.replace(document.baseURI, '').slice(0, 200);
  const failure = new Error(
    `The font ${name} is missing or damaged. Check its path, and that it is WOFF2, WOFF, TTF or OTF.`,
  );
  const load = face.load().then(
    () => continueRender(handle),
    () => cancelRender(failure),
  );
  loads.set(key, load);
  return load;
}

/** Loads what an earlier playing measured too soon, so that this one measures it right from its first line. */
export async function loadMeasuredFonts(): Promise<void> {
  const { localFonts, measured } = sceneState().hindsight;
  if (measured.size === 0) return;
  await Promise.all([...localFonts.values()].map(loadFont));
  await Promise.allSettled([...measured].map(([font, text]) => document.fonts.load(font, text)));
}
