import type { MarkedTile } from '../../formats/stage-protocol.ts';
import type { Size } from '../../formats/video.ts';
import { createContext, loadPicture } from '../recorder/pictures.ts';

const SHEET_WIDTH_PX = 1920;
const GAP_PX = 10;
const LABEL_HEIGHT_PX = 36;
const BADGE_PX = 30;
const FONT = '600 19px "Inter Variable", sans-serif';
const COLORS = { error: '#ff3b47', warning: '#ffb400' };

function drawMarks(context: CanvasRenderingContext2D, { marks }: MarkedTile, scale: number, tile: Size): void {
  const badges: { x: number; y: number }[] = [];
  const within = (value: number, most: number): number => Math.max(2, Math.min(most - 2, value));
  for (const { number, severity, box } of marks) {
    const [left, top] = [within(box.x * scale - 4, tile.width - 6), within(box.y * scale - 4, tile.height - 6)];
    const right = within((box.x + box.width) * scale + 4, tile.width);
    const bottom = within((box.y + box.height) * scale + 4, tile.height);
    for (const [color, lineWidth] of [
      ['#000', 5],
      [COLORS[severity], 3],
    ] as const) {
      Object.assign(context, { strokeStyle: color, lineWidth }).strokeRect(left, top, right - left, bottom - top);
    }
    const badge = { x: Math.min(left, tile.width - BADGE_PX), y: Math.max(0, top - BADGE_PX) };
    while (badges.some(({ x, y }) => Math.abs(x - badge.x) < BADGE_PX && Math.abs(y - badge.y) < BADGE_PX)) {
      badge.x += BADGE_PX + 2;
    }
    badges.push(badge);
    context.fillStyle = COLORS[severity];
    context.fillRect(badge.x, badge.y, BADGE_PX, BADGE_PX);
    Object.assign(context, { fillStyle: '#000', textAlign: 'center' });
    context.fillText(String(number), badge.x + BADGE_PX / 2, badge.y + 22);
  }
}

/** Lays frames out with their findings boxed and numbered. Returns a PNG data URL. */
export async function markFindings(tiles: MarkedTile[], frame: Size): Promise<string> {
  await document.fonts.load(FONT);
  const columns = Math.min(tiles.length, frame.width > frame.height ? 2 : 4);
  const width = Math.min(Math.max(frame.width, 640), Math.floor(SHEET_WIDTH_PX / columns));
  const scale = width / frame.width;
  const height = Math.round(frame.height * scale);
  const context = createContext({
    width: columns * (width + GAP_PX) + GAP_PX,
    height: Math.ceil(tiles.length / columns) * (height + LABEL_HEIGHT_PX) + GAP_PX,
  });
  context.fillStyle = '#16181d';
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.font = FONT;
  for (const [index, tile] of tiles.entries()) {
    const image = await loadPicture(tile.imageUrl);
    context.save();
    context.translate(
      GAP_PX + (index % columns) * (width + GAP_PX),
      GAP_PX + Math.floor(index / columns) * (height + LABEL_HEIGHT_PX),
    );
    context.drawImage(image, 0, 0, width, height);
    context.fillStyle = '#e8ebf0';
    context.fillText(tile.label, 0, height + 24, width);
    drawMarks(context, tile, scale, { width, height });
    context.restore();
  }
  return context.canvas.toDataURL('image/png');
}
