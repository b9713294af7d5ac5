import { explainShaderLog } from '../webgl.ts';
import { completeSource } from './complete-source.ts';

/** One triangle that covers the picture. */
const VERTEX = `#version 300 es
out vec2 uv;
void main() {
  uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
  gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
}`;

export interface Uniform {
  name: string;
  type: number;
  /** More than 1 for an array. */
  count: number;
  location: WebGLUniformLocation | null;
}

export interface Program {
  handle: WebGLProgram;
  /** Those that the code uses. */
  uniforms: Uniform[];
}

export function compileProgram(gl: WebGL2RenderingContext, label: string, fragment: string): Program {
  const handle = gl.createProgram();
  for (const [kind, source] of [
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, completeSource(fragment)],
  ] as const) {
    const shader = gl.createShader(kind) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) {
      throw new Error(`${label} does not compile. ${explainShaderLog(gl.getShaderInfoLog(shader) ?? '', fragment)}`);
    }
    gl.attachShader(handle, shader);
    gl.deleteShader(shader);
  }
  gl.linkProgram(handle);
  if (!gl.getProgramParameter(handle, gl.LINK_STATUS)) {
    const problem = explainShaderLog(gl.getProgramInfoLog(handle) ?? '', fragment);
    throw new Error(`${label} does not link: ${problem} Its only input is vec2 uv.`);
  }
  const uniforms = Array.from({ length: gl.getProgramParameter(handle, gl.ACTIVE_UNIFORMS) }, (_, index) => {
    const { name, type, size } = gl.getActiveUniform(handle, index) as WebGLActiveInfo;
    return { name: name.replace(/\[0]$/, ''), type, count: size, location: gl.getUniformLocation(handle, name) };
  });
  return { handle, uniforms };
}
