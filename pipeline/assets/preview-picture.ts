import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CaptureSession } from '../../capture/capture-session.ts';
import type { Run } from '../../formats/progress.ts';
import type { Style } from '../../formats/style.ts';
import { ProjectFolder } from '../project/project-folder.ts';

const FRAME = { width: 960, height: 540 };

function sceneOf(subject: { icons: string[] } | { svg: string }, { palette }: Style): string {
  const cells =
    'svg' in subject
      ? [480, 120].map((side) => `<Asset src="assets/drawing.svg" width={${side}} height={${side}} />`)
      : subject.icons.map(
          (icon, index) =>
            `<div style={{ width: 200, display: "grid", justifyItems: "center" }}><Icon icon="${icon}" size={170} />${index + 1}</div>`,
        );
  const layout = { display: 'flex', flexWrap: 'wrap', alignItems: 'center', justifyContent: 'space-evenly' };
  const style = { ...layout, ...FRAME, fontSize: 28, color: palette.text };
  return `import { Asset, Icon } from 'scenewright/runtime';
export default function Preview() {
  return <div style={${JSON.stringify(style)}}>${cells.join('')}</div>;
}
`;
}

/** Numbered library icons, or a drawing large and small, as the video would show them. */
export async function previewPicture(
  session: CaptureSession,
  subject: { icons: string[] } | { svg: string },
  videoStyle: Style,
  { signal }: Run,
): Promise<Uint8Array> {
  // The style's own files are in the project, and this scene is not.
  const style = { ...videoStyle, logo: undefined, fontFiles: undefined };
  const folder = new ProjectFolder(mkdtempSync(join(tmpdir(), 'scenewright-preview-')));
  try {
    folder.write('Preview.tsx', sceneOf(subject, style));
    if ('svg' in subject) folder.write('assets/drawing.svg', subject.svg);
    const scenes = [{ file: 'Preview.tsx', startMs: 0, durationMs: 1000, words: [] }];
    return await session.still({ root: folder.root, ...FRAME, fps: 1, style, scenes, audio: [] }, 0, { signal });
  } finally {
    rmSync(folder.root, { recursive: true, force: true });
  }
}
