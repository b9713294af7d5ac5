import { type ReactNode, useContext, useLayoutEffect, useReducer, useState } from 'react';
import { PaletteContext, withPalette } from '../kit/colors.ts';
import { motionStyle } from '../kit/progress.ts';
import { useFonts } from '../kit/typography.ts';
import { sceneState } from '../scene/scene-state.ts';
import { framesToMs, KitClockContext } from '../time/kit-clock.ts';
import { useKitTime } from '../time/use-kit-time.ts';
import { drawNode } from './draw-node.tsx';
import { momentAt, within } from './moment.ts';
import { is } from './nodes/build-nodes.ts';
import { SceneNode } from './nodes/node.ts';
import { RedrawContext } from './nodes/redraw.ts';
import { Txt } from './nodes/txt.tsx';
import { Run, type Task } from './run.ts';

/** Derivatives and blurs look a little past the frame. */
const AHEAD_MS = 500;

interface Played {
  run: Run;
  view: SceneNode;
}

function play(script: (view: SceneNode) => Task, startMs: number): Played {
  const { info, warn } = sceneState();
  const { width, height, fps, words, durationMs } = info;
  const run = new Run({ fps, words, startMs, leadMs: motionStyle().leadMs, warn });
  const view = within(
    momentAt(run, 0, true),
    () => new SceneNode({ position: [width / 2, height / 2], size: [width, height] }),
  );
  run.play(() => script(view));
  const endMs = startMs + (run.endMs ?? 0);
  if (endMs > durationMs + 1000 / fps) {
    const [needed, given] = [endMs, durationMs].map((lengthMs) => (lengthMs / 1000).toFixed(1));
    warn(
      'timeline',
      `The script ends at ${needed} s and the scene at ${given} s, so its end is not seen. Shorten it, or lengthen the scene.`,
    );
  }
  return { run, view };
}

function Picture({ run, view }: Played): ReactNode {
  const timeMs = useKitTime();
  const palette = useContext(PaletteContext);
  const [knownMs, setKnownMs] = useState(0);
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  // Scripts run in effects and never in a render, where a component that they call would take this one's hooks.
  useLayoutEffect(() => {
    if (timeMs + AHEAD_MS >= knownMs) setKnownMs(withPalette(palette, () => run.advance(timeMs + 2 * AHEAD_MS)));
  }, [run, timeMs, knownMs]);
  // The page may have measured something since the last render.
  run.serial++;
  const moment = momentAt(run, Math.max(0, Math.min(timeMs, knownMs)));
  const texts = within(moment, () => view.findAll(is(Txt)).map((node) => ({ face: node.face, text: node.text() })));
  useFonts([...new Set(texts.map(({ text }) => text).join(''))].sort().join(''), [
    ...new Set(texts.map(({ face }) => face)),
  ]);
  return <RedrawContext value={redraw}>{within(moment, () => drawNode(view))}</RedrawContext>;
}

/**
 * Turns a script into a component, which is a scene or a layer of one. The script runs once, ahead of the picture, and
 * each frame is then worked out from the time alone. `view` is the root, with its origin at the frame's centre.
 *
 * @example
 * export default makeScene2D(function* (view) {
 *   const ball = createRef<Circle>();
 *   view.add(<Circle ref={ball} x={-400} size={160} />);
 *   yield* ball().x(400, 1);
 * });
 */
export function makeScene2D<Props extends object = object>(
  script: (view: SceneNode, props: Props) => Task,
): (props: Props) => ReactNode {
  return function ScriptedScene(props) {
    const { originFrame } = useContext(KitClockContext);
    const palette = useContext(PaletteContext);
    const [played, setPlayed] = useState<Played>();
    // The script may ask how wide a text is.
    const hasFonts = useFonts('Aa');
    useLayoutEffect(() => {
      if (!hasFonts) return;
      setPlayed(withPalette(palette, () => play((view) => script(view, props), framesToMs(originFrame))));
    }, [hasFonts]);
    return <div style={{ position: 'absolute', inset: 0 }}>{played && <Picture {...played} />}</div>;
  };
}
