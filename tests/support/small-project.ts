import { join } from 'node:path';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import { folderWith } from './scenes.ts';

const square = (color: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="${color}"/></svg>`;

/**
 * A narrated project of 320x180 at 10 fps, with files that are nobody else's business. Frames 0 to 19 are of the prop
 * `color`, with a white bar along the top that is 10 px long for each frame. Frames 20 to 29 are `assets/late.svg`, green.
 */
export async function smallProject(): Promise<string> {
  const words = [
    { text: 'Hello', startMs: 100, endMs: 600 },
    { text: 'there.', startMs: 600, endMs: 1500 },
  ];
  const root = folderWith({
    'video.json': JSON.stringify({
      formatVersion: 1,
      title: 'Bars </title> & "squares"',
      width: 320,
      height: 180,
      fps: 10,
      style: 'infographic',
      scenes: [
        { file: 'scenes/Scene0.tsx', startMs: 0, durationMs: 2000, narration: 'narration/scene-0.json' },
        { file: 'scenes/Scene1.tsx', startMs: 2000, durationMs: 1000 },
      ],
      audio: [{ file: 'narration/scene-0.wav', startMs: 0 }],
    }),
    'narration/scene-0.json': JSON.stringify({ formatVersion: 1, voice: 'none', durationMs: 2000, words }),
    'scenes/Scene0.tsx': `import { useCurrentFrame } from 'scenewright/runtime';
      // PRIVATE remark
      export default function Bar({ color = '#00f' }) {
        const width = useCurrentFrame() * 10;
        if (color === 'none') throw new Error('That is no colour.');
        return <div className="h-full" style={{ background: color }}><div className="h-5 bg-white" style={{ width }} /></div>;
      }`,
    'scenes/Scene1.tsx': `import { Img } from 'scenewright/runtime';
      export default () => <Img src="assets/late.svg" pauseWhenLoading className="size-full object-cover" />;`,
    'assets/late.svg': square('#0f0'),
    'assets/spare/red.svg': square('#f00'),
    'assets/spare/.notes': 'PRIVATE',
    'assets/contract.txt': 'PRIVATE',
    '.env': 'KEY=PRIVATE',
  });
  await runFfmpeg(['-v', 'error', '-f', 'lavfi', '-i', 'sine=440:d=2', `file:${join(root, 'narration/scene-0.wav')}`]);
  return root;
}
