import type { CaptureSession } from '../../capture/capture-session.ts';
import type { Run } from '../../formats/progress.ts';
import type { Style } from '../../formats/style.ts';
import { withScratch } from '../files/with-scratch.ts';
import { ProjectFolder } from '../project/project-folder.ts';

const FRAME = { width: 960, height: 540 };

/** With an `aspect`, a drawing is shown once, under a grid. */
type Subject = { icons: string[] } | { svg: string; aspect?: number };

/** The lines are tenths of the drawing, numbered from its centre. */
function underGrid(aspect: number): string {
  const width = Math.min(FRAME.width - 120, (FRAME.height - 70) * aspect);
  const height = width / aspect;
  const marks = Array.from({ length: 11 }, (_, step) => {
    const [x, y, share] = [(width * step) / 10, (height * step) / 10, (step - 5) / 10];
    const isNumbered = (side: number) => side > 350 || step % 5 === 0;
    return [
      `<path d="M${x} 0V${height}M0 ${y}H${width}" stroke="#e0e" opacity={${step === 5 ? 0.8 : 0.35}} />`,
      isNumbered(width) ? `<text x={${x}} y={-10} textAnchor="middle">${share}</text>` : '',
      isNumbered(height) ? `<text x={-10} y={${y + 5}} textAnchor="end">${share}</text>` : '',
    ].join('');
  });
  const size = `width={${width}} height={${height}}`;
  const over = "style={{ position: 'absolute', left: 0, top: 0, overflow: 'visible', fontSize: 15 }}";
  return `<div style={{ position: 'relative' }}><Asset src="assets/drawing.svg" ${size} /><svg ${size} ${over} fill="currentColor">${marks.join('')}</svg></div>`;
}

function sceneOf(subject: Subject, { palette }: Style): string {
  const cells =
    'svg' in subject
      ? subject.aspect
        ? [underGrid(subject.aspect)]
        : [480, 120].map((side) => `<Asset src="assets/drawing.svg" width={${side}} height={${side}} />`)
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

/** Numbered library icons, or a drawing, as the video would show them. */
export async function previewPicture(
  session: CaptureSession,
  subject: Subject,
  videoStyle: Style,
  { signal }: Run,
): Promise<Uint8Array> {
  // The style's own files are in the project, and this scene is not.
  const style = { ...videoStyle, logo: undefined, fontFiles: undefined };
  return withScratch((root) => {
    const folder = new ProjectFolder(root);
    folder.write('Preview.tsx', sceneOf(subject, style));
    if ('svg' in subject) folder.write('assets/drawing.svg', subject.svg);
    const scenes = [{ file: 'Preview.tsx', startMs: 0, durationMs: 1000, words: [] }];
    return session.still({ root, ...FRAME, fps: 1, style, scenes, audio: [] }, 0, { signal });
  });
}
