import type { CaptureSession, CaptureSettings } from '../../capture/capture-session.ts';
import type { Recording } from '../../formats/report.ts';

/** Lends `work` a capture session, and closes its browser whatever happens. */
export async function withCapture<Result>(
  settings: CaptureSettings,
  work: (session: CaptureSession) => Promise<Result>,
): Promise<Result> {
  const { CaptureSession } = await import('../../capture/capture-session.ts');
  const session = new CaptureSession(settings);
  try {
    return await work(session);
  } finally {
    await session.close();
  }
}

export function describeRecording({ capture, frames, segments }: Omit<Recording, 'recorded' | 'reused'>): Recording {
  const reused = segments.filter(({ cached }) => cached).length;
  return {
    capture,
    frames,
    recorded: segments.length - reused,
    reused,
    segments: segments.map(({ scenes, frames, cached }) => ({ scenes, frames, cached })),
  };
}
