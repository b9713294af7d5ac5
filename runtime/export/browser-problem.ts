import type { ExportProblem } from '../../formats/export-protocol.ts';

export const USE_RENDER = 'export it with `scenewright render`';

/** Why nothing can be exported from this window, if that is so. */
export function browserProblem(): ExportProblem | undefined {
  if (!isSecureContext) {
    const message = `A browser encodes video only on a secure page. Open this one over https or from localhost, or ${USE_RENDER}.`;
    return { severity: 'error', code: 'insecure-context', message };
  }
  if (typeof VideoEncoder === 'undefined') {
    const message = `This browser has no WebCodecs to encode the video with. Use a recent Chrome or Edge, or ${USE_RENDER}.`;
    return { severity: 'error', code: 'no-webcodecs', message };
  }
  return undefined;
}
