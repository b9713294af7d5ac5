import { holds, type Point } from '../inspect/geometry.ts';
import { transformOf } from '../inspect/transforms.ts';
import type { Overlay } from './overlay.ts';
import { INKS } from './scaffolds.ts';
import { boxOf, elementAt, type SceneElement } from './scene-elements.ts';
import { tellStudio } from './tell-studio.ts';

/** In the window's pixels: how near a click must be, and how far a press must go to be a drag. */
const SLACK_PX = 3;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Turns the pointer and the keyboard on the picture into selections and edits. */
export function listenForGestures(overlay: Overlay): void {
  const { surface, sheet, moves } = overlay;
  let press: { at: Point; hit?: SceneElement; isDrag: boolean } | undefined;
  const hitAt = (event: MouseEvent) =>
    elementAt(overlay.subject?.elements ?? [], sheet.toFrame(event), SLACK_PX / sheet.scale);

  surface.style.cssText = `position:fixed;inset:0;touch-action:none;user-select:none;outline:0 solid ${INKS.selection};outline-offset:-2px`;
  Object.assign(surface, {
    tabIndex: 0,
    role: 'application',
    ariaLabel: 'The picture. With an element selected, the arrow keys move it and Enter edits its text.',
  });
  // A scene's window would take the focus before this does, and scene code would get the keys.
  for (const other of document.body.children) if (other !== surface) other.toggleAttribute('inert', true);

  // The browser's own ring would come with any key, and frame the picture while the pointer is at work.
  const showRing = (isShown: boolean) => Object.assign(surface.style, { outlineWidth: isShown ? '2px' : '0' });
  surface.addEventListener('keyup', ({ key }) => key === 'Tab' && showRing(true));
  surface.addEventListener('blur', () => showRing(false));

  surface.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    showRing(false);
    moves.send();
    const [hit, { selection }] = [hitAt(event), overlay];
    // A group that was selected in the tree is dragged as one. A mere click goes on to what is inside it.
    const isInSelection = selection && holds(boxOf(selection), sheet.toFrame(event));
    if (!isInSelection || (hit && !selection.node.contains(hit.node))) overlay.pick('selected', hit);
    press = { at: { x: event.x, y: event.y }, hit, isDrag: false };
    surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener('pointermove', (event) => {
    if (!press) {
      const hit = hitAt(event);
      surface.style.cursor = hit && overlay.editableId(hit) !== undefined ? 'move' : '';
      overlay.pick('hovered', hit);
      return;
    }
    let [x, y] = [event.x - press.at.x, event.y - press.at.y];
    press.isDrag ||= Math.hypot(x, y) > SLACK_PX;
    if (!press.isDrag) return;
    if (event.shiftKey) [x, y] = Math.abs(x) > Math.abs(y) ? [x, 0] : [0, y];
    // The design's pixels are those of the element's group, which a camera or an action may have scaled or turned.
    const toDesign = transformOf(overlay.selection?.node.parentElement ?? null)
      .scale(sheet.scale)
      .inverse();
    if (!Number.isNaN(toDesign.a)) overlay.move(() => toDesign.transformPoint({ x, y }));
  });
  surface.addEventListener('pointerup', () => {
    if (press && !press.isDrag) overlay.pick('selected', press.hit);
    press = undefined;
    moves.send();
    overlay.draw();
  });
  const callOff = () => {
    press = undefined;
    moves.cancel();
    overlay.draw();
  };
  surface.addEventListener('pointercancel', callOff);
  surface.addEventListener('pointerleave', () => overlay.pick('hovered', undefined));
  surface.addEventListener('dblclick', (event) => overlay.editText(sheet.toFrame(event)));

  addEventListener('keydown', (event) => {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
    const isCommand = ctrlKey || metaKey;
    if (key === 'Tab' || /^F\d/.test(key)) return;
    if (!isCommand) event.preventDefault();
    // So that an undo which follows finds the nudges made.
    else if (!press) moves.send();
    const [dx, dy] = (ARROWS[key] ?? []).map((way) => way * (shiftKey ? 10 : 1));
    if (dx !== undefined && dy !== undefined && !isCommand && overlay.nudge(dx, dy)) return;
    if (key === 'Enter') overlay.editText();
    else if (key === 'Escape' && moves.open) callOff();
    else tellStudio({ type: 'key', key, shiftKey, altKey, ctrlKey, metaKey });
  });
}
