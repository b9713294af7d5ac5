import { type ReactNode, useContext, useLayoutEffect, useRef } from 'react';
import { Gif } from '../../clips/gif.tsx';
import { Img } from '../../clips/img.tsx';
import { Video } from '../../clips/video.tsx';
import { PaletteContext, withPalette } from '../../kit/colors.ts';
import { useKitTime } from '../../time/use-kit-time.ts';
import { type CanvasProps, CanvasSizeContext, useCanvasSize } from '../canvas-size.ts';
import { between, type Keyframed } from '../keyframes.ts';
import { ScaledCanvas } from '../scaled-canvas.tsx';
import { usePainter } from '../use-painter.ts';
import { ShaderPass, type TextureSource } from './shader-pass.ts';
import type { UniformValue } from './uniforms.ts';

export interface ShaderProps extends CanvasProps {
  /** GLSL that sets `fragColor`. It can use `uv`, `time` and `resolution` without declaring them. */
  fragment: string;
  uniforms?: Record<string, Keyframed<UniformValue>>;
  /** For each `sampler2D`: a file's path, or an element that draws an image or a canvas, such as another `Shader`. */
  textures?: Record<string, ReactNode>;
  /** What errors call it. */
  name?: string;
}

function elementFor(texture: ReactNode): ReactNode {
  if (typeof texture !== 'string') return texture;
  if (/\.(mp4|m4v|mov|webm|mkv|avi|ogv)([?#]|$)/i.test(texture)) return <Video src={texture} muted />;
  return /\.gif([?#]|$)/i.test(texture) ? <Gif src={texture} /> : <Img src={texture} />;
}

function sourceIn(holder: Element | undefined, label: string, name: string): TextureSource {
  const pictures = holder?.querySelectorAll<HTMLCanvasElement | HTMLImageElement>('canvas, img') ?? [];
  const [source, second] = [...pictures].filter((picture) => picture.closest('[data-texture]') === holder);
  if (second) throw new Error(`${label} has two pictures in the texture "${name}". Give each a texture of its own.`);
  const hasOther = holder?.textContent || holder?.querySelector('svg:not(:has(canvas)), video');
  if (!hasOther) return source?.width ? source : undefined;
  throw new Error(
    `${label} can't use text, SVG or <video> as the texture "${name}". Give a file, Img, Video, Gif, Shader, ThreeCanvas or <canvas>.`,
  );
}

/**
 * Fills a canvas with a GLSL fragment shader, on the kit's time.
 *
 * @example
 * <Shader
 *   fragment="uniform sampler2D photo; uniform float dim; void main() { fragColor = texture(photo, uv) * dim; }"
 *   textures={{ photo: 'photo.jpg' }}
 *   uniforms={{ dim: [{ at: 0, value: 0 }, { at: 800, value: 1 }] }}
 * />
 */
export function Shader(props: ShaderProps): ReactNode {
  const { fragment, uniforms = {}, textures = {}, name, className, style } = props;
  const label = name ? `The shader "${name}"` : 'A shader';
  if (typeof fragment !== 'string' || /^\S*$/.test(fragment)) {
    throw new Error(`${label} needs GLSL as its fragment. Import a file's text as in './waves.glsl?raw'.`);
  }
  const size = useCanvasSize('Shader', props);
  const timeMs = useKitTime();
  const palette = useContext(PaletteContext);
  const values = new Map(
    Object.entries(uniforms).map(([key, value]) => [key, between(`the uniform "${key}"`, value, timeMs)]),
  );
  const names = Object.keys(textures);
  const holders = useRef<HTMLDivElement>(null);
  const pass = useRef<ShaderPass>(null);
  useLayoutEffect(() => {
    const opened = new ShaderPass(label, fragment);
    pass.current = opened;
    return () => opened.close();
  }, [label, fragment]);
  const canvas = usePainter((target, isShown) => {
    const sources = names.map((key, index) => [key, sourceIn(holders.current?.children[index], label, key)] as const);
    const inputs = { timeMs, uniforms: values, textures: new Map(sources) };
    withPalette(palette, () => pass.current?.paint(target, inputs, isShown));
  });
  return (
    <>
      <ScaledCanvas ref={canvas} {...{ size, className, style }} />
      {names.length > 0 && (
        <div ref={holders} style={{ display: 'none' }}>
          <CanvasSizeContext value={size}>
            {names.map((key) => (
              <div key={key} data-texture>
                {elementFor(textures[key])}
              </div>
            ))}
          </CanvasSizeContext>
        </div>
      )}
    </>
  );
}
