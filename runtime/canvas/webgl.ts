/** Opens WebGL 2 on a canvas, or says why a scene can't be drawn. */
export function openWebGl(canvas: HTMLCanvasElement, attributes: WebGLContextAttributes): WebGL2RenderingContext {
  const gl = canvas.getContext('webgl2', attributes);
  if (gl) return gl;
  throw new Error(
    'This browser has no WebGL 2, which Shader, LightLeak and ThreeCanvas need. Use a Chromium that comes with SwiftShader; scenewright doctor shows which one is in use.',
  );
}

/** A lost context draws nothing and reports nothing. */
export function expectLive(gl: { isContextLost(): boolean }): void {
  if (!gl.isContextLost()) return;
  throw new Error('The browser took WebGL away from this scene. Show fewer or smaller ThreeCanvas elements at a time.');
}

/** The first errors of a GLSL compiler's log, each with the number and the text of its line. */
export function explainShaderLog(log: string, source: string): string {
  const lines = source.split('\n');
  const errors = Array.from(log.matchAll(/^ERROR: \d+:(\d+): (.*)/gm), ([, line, problem = '']) => {
    const text = lines[Number(line) - 1]?.trim().slice(0, 120);
    return `Line ${line}: ${problem.trim()}${text ? `, in \`${text}\`` : ''}.`;
  });
  return errors.slice(0, 3).join(' ') || log.replaceAll('\0', '').trim();
}
