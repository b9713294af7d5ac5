import { splitWords } from '../../design/fit-lines.ts';
import { textDirection } from '../../design/text-direction.ts';
import type { SheetTile } from '../../formats/stage-protocol.ts';
import { FALLBACK_FONTS, prepareScripts } from '../scene/script-fonts.ts';
import { createContext, loadPicture } from './pictures.ts';

const SHEET_WIDTH_PX = 1970;
const GAP_PX = 10;
const LABEL_HEIGHT_PX = 50;
const FONT = `15px ${FALLBACK_FONTS}, sans-serif`;

/** Keeps the end of the text, which is what was said last. */
function fitEnd(context: CanvasRenderingContext2D, text: string, widthPx: number): string {
  const words = splitWords(text);
  let shown = text;
  while (words.length > 1 && context.measureText(shown).width > widthPx) {
    words.shift();
    shown = `… ${words.join('')}`;
  }
  return shown;
}

/** Lays frames out in a grid, each with its time and the words being spoken. Returns a PNG data URL. */
export async function composeSheet(tiles: SheetTile[]): Promise<string> {
  const images = await Promise.all(tiles.map((tile) => loadPicture(tile.imageUrl)));
  const text = tiles.map((tile) => tile.label + tile.caption).join('');
  await prepareScripts(text);
  await document.fonts.load(FONT, text);
  const { width = 1, height = 1 } = images[0] ?? {};
  const columns = Math.min(tiles.length, Math.max(1, Math.floor(SHEET_WIDTH_PX / (width + GAP_PX))));
  const rowHeight = height + LABEL_HEIGHT_PX;
  const context = createContext({
    width: columns * (width + GAP_PX) + GAP_PX,
    height: Math.ceil(tiles.length / columns) * rowHeight + GAP_PX,
  });
  context.fillStyle = '#16181d';
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.font = FONT;
  context.textAlign = 'left';
  images.forEach((image, index) => {
    const left = GAP_PX + (index % columns) * (width + GAP_PX);
    const top = GAP_PX + Math.floor(index / columns) * rowHeight;
    context.drawImage(image, left, top);
    context.fillStyle = '#8f98a8';
    context.direction = 'ltr';
    context.fillText(tiles[index]?.label ?? '', left, top + height + 18, width);
    context.fillStyle = '#e8ebf0';
    context.direction = textDirection(tiles[index]?.caption ?? '');
    context.fillText(fitEnd(context, tiles[index]?.caption ?? '', width), left, top + height + 38, width);
  });
  return context.canvas.toDataURL('image/png');
}
