import { didYouMean } from '../../../formats/nearest-name.ts';
import type { Between } from '../keyframes.ts';
import { expectLive, openWebGl } from '../webgl.ts';
import { withoutComments } from './complete-source.ts';
import { compileProgram, type Program } from './program.ts';
import { setUniform, type UniformValue } from './uniforms.ts';

/** Nothing stands for a clear texture. */
export type TextureSource = HTMLCanvasElement | HTMLImageElement | undefined;

export interface PassInputs {
  timeMs: number;
  uniforms: Map<string, Between<UniformValue>>;
  textures: Map<string, TextureSource>;
}

/** A browser allows only 16 contexts, so all the shaders of a scene share one. */
let shared: WebGL2RenderingContext | undefined;

/** Runs one fragment shader into a texture, and copies that to a canvas. */
export class ShaderPass {
  private readonly gl: WebGL2RenderingContext;
  private readonly program: Program;
  private readonly words: Set<string>;
  private readonly framebuffer: WebGLFramebuffer;
  private readonly target: WebGLRenderbuffer;
  private readonly textures = new Map<string, { handle: WebGLTexture; holds?: string }>();
  private picture?: { image: ImageData; bottomUp: Uint8Array };
  private drawn?: string;

  constructor(
    private readonly label: string,
    fragment: string,
  ) {
    shared ??= openWebGl(Object.assign(document.createElement('canvas'), { width: 1, height: 1 }), {});
    this.gl = shared;
    expectLive(this.gl);
    this.program = compileProgram(this.gl, label, fragment);
    this.words = new Set(withoutComments(fragment).match(/\w+/g));
    this.framebuffer = this.gl.createFramebuffer();
    this.target = this.gl.createRenderbuffer();
  }

  /** The inputs are checked on every frame, so that a seek fails where playing would. */
  paint(canvas: HTMLCanvasElement, inputs: PassInputs, isShown: boolean): void {
    const { gl } = this;
    gl.useProgram(this.program.handle);
    const values = this.setUniforms(canvas, inputs);
    const samplers = this.program.uniforms.filter(({ type }) => type === gl.SAMPLER_2D);
    if (!isShown) return;
    const contents = samplers.map(({ name, location }, unit) => {
      gl.uniform1i(location, unit);
      gl.activeTexture(gl.TEXTURE0 + unit);
      return this.bindTexture(name, inputs.textures.get(name));
    });
    const state = contents.includes(undefined) ? undefined : [canvas.width, canvas.height, values, contents].join();
    if (state === undefined || state !== this.drawn) this.draw(canvas);
    this.drawn = state;
  }

  close(): void {
    const { gl } = this;
    for (const { handle } of this.textures.values()) gl.deleteTexture(handle);
    gl.deleteFramebuffer(this.framebuffer);
    gl.deleteRenderbuffer(this.target);
    gl.deleteProgram(this.program.handle);
  }

  private setUniforms({ width, height }: HTMLCanvasElement, { timeMs, uniforms, textures }: PassInputs): number[] {
    const { gl, label, program } = this;
    const unknown = [...uniforms.keys(), ...textures.keys()].find((name) => !this.words.has(name.split(/\W/)[0] ?? ''));
    if (unknown !== undefined) {
      const names = program.uniforms.map(({ name }) => name);
      throw new Error(`${label} is given "${unknown}", but declares no such uniform.${didYouMean(unknown, names)}`);
    }
    const time = timeMs / 1000;
    const given = new Map(
      Object.entries({ time, iTime: time, resolution: [width, height], iResolution: [width, height, 1] }),
    );
    return program.uniforms.flatMap((uniform) => {
      const { name, type } = uniform;
      if (type === gl.SAMPLER_2D && textures.has(name)) return [];
      const own = given.get(name);
      const value = uniforms.get(name) ?? (own === undefined ? undefined : { from: own, to: own, share: 0 });
      if (value && type !== gl.SAMPLER_2D) return setUniform(gl, label, uniform, value);
      const prop = type === gl.SAMPLER_2D ? 'textures' : 'uniforms';
      throw new Error(`${label} uses "${name}", which has no value. Add it to ${prop}.`);
    });
  }

  /** Returns what tells the texture's content from another, or nothing for a canvas, which may always have changed. */
  private bindTexture(name: string, source: TextureSource): string | undefined {
    const { gl } = this;
    const texture = this.textures.get(name) ?? { handle: gl.createTexture() };
    this.textures.set(name, texture);
    gl.bindTexture(gl.TEXTURE_2D, texture.handle);
    const holds = source instanceof HTMLCanvasElement ? undefined : (source?.currentSrc ?? '');
    if (holds !== undefined && holds === texture.holds) return holds;
    texture.holds = holds;
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source ?? new ImageData(1, 1));
    if (gl.getError() === gl.INVALID_VALUE) {
      const limit = gl.getParameter(gl.MAX_TEXTURE_SIZE);
      throw new Error(`${this.label} can't use the texture "${name}". Give it a size of at most ${limit} px a side.`);
    }
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, axis, gl.CLAMP_TO_EDGE);
    return holds;
  }

  private draw(canvas: HTMLCanvasElement): void {
    const { gl } = this;
    const { width, height } = canvas;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    if (this.picture?.image.width !== width || this.picture.image.height !== height) {
      this.picture = { image: new ImageData(width, height), bottomUp: new Uint8Array(width * height * 4) };
      gl.bindRenderbuffer(gl.RENDERBUFFER, this.target);
      gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, this.target);
    }
    const { image, bottomUp } = this.picture;
    gl.viewport(0, 0, width, height);
    // A discarded pixel would keep an earlier frame's colour.
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bottomUp);
    const error = gl.getError();
    expectLive(gl);
    if (error) throw new Error(`${this.label} drew nothing. Its main() must set fragColor.`);
    const rowBytes = width * 4;
    for (let row = 0; row < height; row++) {
      image.data.set(bottomUp.subarray(row * rowBytes, (row + 1) * rowBytes), (height - 1 - row) * rowBytes);
    }
    canvas.getContext('2d')?.putImageData(image, 0, 0);
  }
}
