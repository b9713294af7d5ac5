/** Stands behind a style's own font. Of the bundled fonts, Inter covers the most scripts. */
export const FALLBACK_FONTS =
  '"Inter Variable", "Noto Sans Arabic Variable", "Noto Sans Devanagari Variable", "Noto Sans JP Variable"';

const KANA = /[\p{sc=Hira}\p{sc=Kana}]/u;
const JAPANESE = /[\p{sc=Hira}\p{sc=Kana}\p{sc=Han}]/u;
/** Scripts whose letters join, and reach far above and below the line. */
const JOINED = /[\p{sc=Arab}\p{sc=Syrc}\p{sc=Nkoo}\p{sc=Mong}\p{sc=Deva}\p{sc=Beng}\p{sc=Guru}]/u;
const UNCOMMON_LETTERS = /(?![\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}\p{sc=Zyyy}])\p{L}|\p{Emoji_Presentation}/gu;
const MOST_LETTERS_CHECKED = 400;
const PROBE_PX = 24;
const PROBE_FONT = `${PROBE_PX}px ${FALLBACK_FONTS}, sans-serif`;

export const isJoinedScript = (text: string): boolean => JOINED.test(text);

/** Whether this page's text must have no letter-spacing, and taller lines. */
export const usesJoinedScript = (): boolean => document.documentElement.hasAttribute('data-joined-script');

/** The Japanese font is served from its own package, whose long style sheet no other page should have to read. */
function linkJapaneseFont(): Promise<unknown> {
  const stageSheet = document.querySelector<HTMLLinkElement>('link[href$="stage/page.css"]');
  if (!stageSheet || document.querySelector('link[href$="japanese/wght.css"]')) return Promise.resolve();
  const href = new URL('../japanese/wght.css', stageSheet.href).href;
  return new Promise((onload) => {
    document.head.append(
      Object.assign(document.createElement('link'), { rel: 'stylesheet', href, onload, onerror: onload }),
    );
  });
}

/** The letters that come out as the box which a font draws for what it lacks. */
async function findMissing(letters: string[]): Promise<string[]> {
  await document.fonts.load(PROBE_FONT, letters.join('')).catch(() => {});
  const context = new OffscreenCanvas(2 * PROBE_PX, 2 * PROBE_PX).getContext('2d', { willReadFrequently: true });
  if (!context) return [];
  context.font = PROBE_FONT;
  const draw = (letter: string) => {
    context.clearRect(0, 0, 2 * PROBE_PX, 2 * PROBE_PX);
    context.fillText(letter, PROBE_PX / 4, PROBE_PX * 1.4);
    return new Uint32Array(context.getImageData(0, 0, 2 * PROBE_PX, 2 * PROBE_PX).data.buffer);
  };
  // No character has this number.
  const box = draw('\u0378');
  return letters.filter((letter) => draw(letter).every((pixel, index) => pixel === box[index]));
}

/** Readies this page for the scripts that `text` is written in. If no font can draw some of it, returns a warning. */
export async function prepareScripts(text: string): Promise<string | undefined> {
  const letters = [...new Set(text.match(UNCOMMON_LETTERS))].slice(0, MOST_LETTERS_CHECKED);
  if (letters.length === 0) return undefined;
  const root = document.documentElement;
  if (isJoinedScript(text)) root.setAttribute('data-joined-script', '');
  if (KANA.test(text)) root.lang = 'ja';
  // Han characters with no kana may be Chinese, for which a font of the system has the better forms.
  if (KANA.test(text) || (JAPANESE.test(text) && (await findMissing(letters)).length > 0)) await linkJapaneseFont();
  const missing = await findMissing(letters);
  if (missing.length === 0) return undefined;
  const fix = KANA.test(missing.join(''))
    ? 'Run `npm install @fontsource-variable/noto-sans-jp` where Scenewright is installed.'
    : 'Install a font that has them (on Debian or Ubuntu: sudo apt install fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji), and run again with --no-cache.';
  return `No font has ${missing.slice(0, 5).join(' ')}${missing.length > 5 ? ' and others' : ''}, so they show as empty boxes. ${fix}`;
}
