import { TEST_CARD_SIZE } from '../../formats/stage-protocol.ts';
import { Painter } from './painter.ts';

const CARD = `<body style="margin:0;height:100vh;background:linear-gradient(135deg,#1e3a8a,#f59e0b)">
  <div style="margin:0 40px;width:90px;height:150px;border-radius:20px;background:#4acbdd;opacity:.8;rotate:20deg"></div>`;

async function addCard(parent: Element): Promise<void> {
  const iframe = Object.assign(document.createElement('iframe'), { srcdoc: CARD, ...TEST_CARD_SIZE });
  iframe.style.cssText = 'display:block;border:0';
  await new Promise((resolve) => {
    iframe.onload = resolve;
    parent.append(iframe);
  });
}

/** Draws a card through the fast path and returns it, leaving an ordinary copy on the page for a screenshot. */
export async function drawTestCard(): Promise<string> {
  const subject = document.createElement('div');
  const painter = new Painter(subject, TEST_CARD_SIZE);
  document.body.replaceChildren(painter.canvas);
  await addCard(subject);
  const { canvas } = await painter.paint([]);
  painter.canvas.remove();
  await addCard(document.body);
  return canvas.toDataURL('image/png');
}
