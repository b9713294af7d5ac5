import { addressOf, DAMAGED, fetchMedia, MediaFault } from '../../clips/media-address.ts';
import { sceneState } from '../../scene/scene-state.ts';

interface LottieFont {
  fFamily: string;
  fPath?: string;
  fWeight?: string;
  fStyle?: string;
}

/** The parts of the format that are read here. */
export interface LottieData {
  /** Frames a second, the first frame, and the one after the last. */
  fr: number;
  ip: number;
  op: number;
  w: number;
  h: number;
  layers: unknown[];
  assets?: { p?: string; u?: string; e?: number; t?: unknown }[];
  fonts?: { list?: LottieFont[] };
  /** The outlines of its letters, with which it needs no font. */
  chars?: unknown[];
}

export interface LottieFile {
  data: LottieData;
  /** The subject of a sentence about it. */
  label: string;
}

function expectLottie(data: Partial<LottieData> | null, label: string): LottieData {
  const { fr = 0, ip = Number.NaN, op = 0, w = 0, h = 0, layers } = data ?? {};
  if (fr > 0 && op > ip && w > 0 && h > 0 && Array.isArray(layers)) return data as LottieData;
  throw new Error(
    `${label} is not a Lottie animation: it needs fr, ip, op, w, h and layers. Export it as Lottie JSON.`,
  );
}

async function parse(src: string): Promise<LottieData> {
  const address = addressOf(src);
  const text = await (await fetchMedia(address)).text();
  if (text.startsWith('PK'))
    throw new MediaFault(address, 'is a dotLottie archive. Unzip it, and use the JSON inside.');
  try {
    return JSON.parse(text);
  } catch {
    throw new MediaFault(address, DAMAGED);
  }
}

/** The player would draw nothing for a broken image, and not say so. */
async function loadImage(url: string): Promise<void> {
  const address = addressOf(url);
  const blob = await (await fetchMedia(address)).blob();
  if (blob.type.includes('svg')) return;
  const bitmap = await createImageBitmap(blob).catch(() => Promise.reject(new MediaFault(address, DAMAGED)));
  bitmap.close();
}

async function loadFont(font: LottieFont, base: string, label: string): Promise<void> {
  const { fFamily, fPath, fWeight, fStyle = '' } = font;
  if (fPath && /\.(woff2?|[ot]tf)([?#]|$)|^data:/i.test(fPath)) {
    const address = addressOf(new URL(fPath, base).href);
    const bytes = await (await fetchMedia(address)).arrayBuffer();
    const face = new FontFace(fFamily, bytes, {
      weight: '100 900',
      style: /italic/i.test(fStyle) ? 'italic' : 'normal',
    });
    document.fonts.add(await face.load().catch(() => Promise.reject(new MediaFault(address, DAMAGED))));
  }
  font.fPath = '';
  if ((await document.fonts.load(`${Number(fWeight) || 400} 16px ${JSON.stringify(fFamily)}`)).length > 0) return;
  const { info, warn } = sceneState();
  font.fFamily = info.style.fonts.body;
  warn(
    'missing-font',
    `${label} asks for the font "${fFamily}", so the style's is used. Add it to the style's fontFiles, or export the text as shapes.`,
  );
  await document.fonts.load(`16px ${JSON.stringify(font.fFamily)}`);
}

/** Reads an animation, and the images and fonts that it names, which are found from its own folder. */
export async function readLottie(source: string | object): Promise<LottieFile> {
  const isFile = typeof source === 'string';
  const label = isFile ? `The file "${addressOf(source).name}"` : 'The animationData of a Lottie';
  const base = isFile ? addressOf(source).url : document.baseURI;
  const data = expectLottie(isFile ? await parse(source) : structuredClone(source), label);
  for (const asset of data.assets ?? []) {
    if (!asset.p) continue;
    const path = asset.p.startsWith('data:') ? asset.p : (asset.u ?? '') + asset.p;
    Object.assign(asset, { p: new URL(path, base).href, u: '', e: 1 });
    if (asset.t === 2) sceneState().warn('silent-lottie', `${label} has a sound, which is not played. Use Audio.`);
    else if (asset.t !== 3) await loadImage(asset.p);
  }
  if (!data.chars?.length) for (const font of data.fonts?.list ?? []) await loadFont(font, base, label);
  return { data, label };
}
