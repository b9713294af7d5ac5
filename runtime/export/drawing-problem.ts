import type { ExportProblem } from '../../formats/export-protocol.ts';
import { USE_RENDER } from './browser-problem.ts';
import { FramePainter } from './frame-painter.ts';
import { svgUrl, XHTML } from './markup.ts';

const CARD = { width: 16, height: 16 };
/** Pure green in limited-range BT.709. */
const GREEN_LUMA = 173;

/** Draws a card as a transition is drawn, a picture within a picture, and says so if that comes out wrong. */
export async function drawingProblem(): Promise<ExportProblem | undefined> {
  const green = svgUrl(CARD, '', `<div xmlns="${XHTML}" style="height:100vh;background:#0f0"/>`);
  const source = green.replaceAll('"', "'").replaceAll('<', '&lt;');
  const scenes = svgUrl(CARD, '', `<img xmlns="${XHTML}" style="display:block" src="${source}"/>`);
  const planes = await new FramePainter(CARD).paint({ scenes }).catch(() => undefined);
  if (!planes?.subarray(0, CARD.width * CARD.height).every((luma) => Math.abs(luma - GREEN_LUMA) <= 1)) {
    const message = `This browser does not give a page back the pictures that it draws. Use Chrome or Edge with no canvas blocker, or ${USE_RENDER}.`;
    return { severity: 'error', code: 'no-drawing', message };
  }
  if (/\bChrom(e|ium)\/|HeadlessChrome/.test(navigator.userAgent)) return undefined;
  const message = `Export is made for Chrome and Edge, and this browser may draw text and effects differently. Use one of those, or ${USE_RENDER}.`;
  return { severity: 'difference', code: 'other-browser', message };
}
