import { frameUnit } from '../../design/frame-areas.ts';
import type { StagePlan, StageScene } from '../../formats/stage-protocol.ts';
import { real } from '../clock/real.ts';
import { centreOf, heightOf, type Point, unite, widthOf } from '../inspect/geometry.ts';
import { transformOf } from '../inspect/transforms.ts';
import { Hindsight } from '../scene/hindsight.ts';
import { openSceneWindow } from '../stage/open-scene-window.ts';
import { boxOf, elementsOf, isOnScreen } from './scene-elements.ts';

/** Where an element's centre is on each frame that shows it. */
export interface MotionPath {
  points: Point[];
  /** Its points are as if the camera were at rest. */
  isUnderCamera: boolean;
}

interface Trace extends MotionPath {
  /** The same from its parent's centre. One that only rides along has no path of its own. */
  offsets: Point[];
  sizes: Point[];
}

/** Less travel than this, in design pixels, is an entrance or a wobble. */
const LEAST_TRAVEL = 44;

export function cameraMatrix(camera: Element | null): DOMMatrix {
  return new DOMMatrix((camera as HTMLElement | null)?.style.transform);
}

function extentOf(points: Point[]): number {
  const bounds = unite(points.map(({ x, y }) => ({ left: x, right: x, top: y, bottom: y })));
  return Math.hypot(widthOf(bounds), heightOf(bounds));
}

function sample(page: Document, traces: Map<Element, Trace>): void {
  const known = new Map<Element, DOMMatrix>();
  const placed = new Map<string | undefined, { node: Element; centre: Point }>();
  for (const element of elementsOf(page)) {
    const { node, key, parent, kind } = element;
    if (kind === 'connector' || !isOnScreen(element)) continue;
    const box = boxOf(element);
    const centre = centreOf(box);
    const [camera, above] = [node.closest('[data-camera]'), placed.get(parent)];
    placed.set(key, { node, centre });
    const point = cameraMatrix(camera).inverse().transformPoint(centre);
    const offset = above && { x: centre.x - above.centre.x, y: centre.y - above.centre.y };
    const trace = traces.get(node) ?? { points: [], offsets: [], sizes: [], isUnderCamera: false };
    traces.set(node, trace);
    trace.points.push(point);
    trace.offsets.push(above ? transformOf(above.node, known).inverse().transformPoint(offset) : point);
    // An actor's centre stays put as it grows. That of a bar or of typed text drifts.
    if (!element.id) trace.sizes.push({ x: widthOf(box) / 2, y: heightOf(box) / 2 });
    trace.isUnderCamera ||= camera !== null;
  }
}

/**
 * Finds a scene's motion paths by playing it out of sight, so they are true of any code, whatever moves the element.
 * A scene that fails gives the paths up to there, and its fault is shown when the playhead gets to it.
 */
export async function traceMotion(plan: StagePlan, scene: StageScene, signal: AbortSignal): Promise<MotionPath[]> {
  const traces = new Map<Element, Trace>();
  const hindsight = new Hindsight();
  do {
    traces.clear();
    hindsight.isSpoiled = false;
    const iframe = document.createElement('iframe');
    try {
      const sceneWindow = await openSceneWindow(iframe, document.body, plan, true);
      iframe.style.position = 'fixed';
      const player = await sceneWindow.createPlayer(plan, scene, hindsight);
      await player.load();
      while (player.frame < scene.frames - 1 && !hindsight.isSpoiled && !signal.aborted) {
        await player.step(() => {}, false);
        sample(sceneWindow.document, traces);
        await real.task();
      }
    } catch {
      break;
    } finally {
      iframe.remove();
    }
  } while (hindsight.isSpoiled && !signal.aborted);
  const least = LEAST_TRAVEL * frameUnit(plan);
  return [...traces.values()].filter(({ offsets, sizes }) => extentOf(offsets) - extentOf(sizes) > least);
}
