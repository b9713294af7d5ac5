import { encodeWav } from '../../pipeline/voice/wav.ts';
import { folderWith } from './scenes.ts';

const tone = (hertz: number) =>
  encodeWav({
    sampleRate: 8000,
    samples: Float32Array.from({ length: 8000 }, (_, at) => Math.sin((at * hertz) / 1273) / 4),
  });

const OPENING = `import { Audio, Img, useCurrentFrame } from 'scenewright/runtime';
import { label } from './label';
export default function Opening() {
  const frame = useCurrentFrame();
  return <><Img src={'assets/' + ['dot', 'ring'][frame % 2] + '.svg'} /><h1>{label(frame)}</h1><Audio src="assets/bell.wav" /></>;
}`;

/** It loads `late.json` in the middle of its last part, so a test that holds that file holds the scene there. */
const LONG = `import { useEffect, useState } from 'react';
import { cancelRender, continueRender, delayRender, staticFile, useCurrentFrame } from 'scenewright/runtime';
function Late() {
  const [handle] = useState(() => delayRender('late'));
  const [text, setText] = useState('');
  useEffect(() => {
    fetch(staticFile('.env')).catch(() => {});
    fetch(staticFile('absent.json')).catch(() => {});
    fetch(staticFile('late.json')).then((reply) => reply.json()).then(setText).then(() => continueRender(handle), cancelRender);
  }, []);
  return <h1 className="text-5xl">{text}</h1>;
}
export default function Long({ lateFrom = 36, failsAt = -1 }) {
  const frame = useCurrentFrame();
  if (frame === failsAt) throw new Error('no tide table');
  return <><div style={{ width: 6 * frame, height: 40, background: 'teal' }} />{frame >= lateFrom && <Late />}</>;
}`;

const picture = (shape: string) => `<svg xmlns="http://www.w3.org/2000/svg" width="80" height="80">${shape}</svg>`;
const video = (scenes: object[], audio: object[] = []) =>
  JSON.stringify({ width: 320, height: 180, fps: 2, style: 'minimal', scenes, audio });

/** What the scenes and the tracks of `tides` use. */
export const NEEDED_FILES = {
  'scenes/Opening.tsx': OPENING,
  'scenes/label.ts': "export const label = (frame: number) => 'Frame ' + frame;",
  'scenes/Long.tsx': LONG,
  'assets/dot.svg': picture('<circle cx="40" cy="40" r="30" fill="red"/>'),
  'assets/ring.svg': picture('<circle cx="40" cy="40" r="30" fill="none" stroke="blue" stroke-width="9"/>'),
  'assets/bell.wav': tone(880),
  'narration/speech.wav': tone(220),
  'late.json': '"High water"',
};

/** A folder with two projects: `tides` has four parts (a scene, a transition and a scene in two chunks), `short` one. */
export function farmProjects(): string {
  const fade = { kind: 'fade', durationMs: 1000 };
  const projects = {
    tides: {
      ...NEEDED_FILES,
      'video.json': video(
        [
          { file: 'scenes/Opening.tsx', startMs: 0, durationMs: 3000 },
          { file: 'scenes/Long.tsx', startMs: 2000, durationMs: 22_000, transition: fade },
        ],
        [{ file: 'narration/speech.wav', startMs: 4000 }],
      ),
      '.env': 'KEY=secret',
      'notes.md': 'Private.',
      'assets/unused.svg': picture(''),
    },
    short: {
      'scenes/Long.tsx': LONG,
      'late.json': NEEDED_FILES['late.json'],
      'video.json': video([{ file: 'scenes/Long.tsx', startMs: 0, durationMs: 2000 }]),
    },
  };
  const files = Object.entries(projects).flatMap(([name, each]) =>
    Object.entries(each).map(([file, content]) => [`${name}/${file}`, content]),
  );
  return folderWith(Object.fromEntries(files));
}
