import { lerp } from '../../../design/easing.ts';
import { colorOf } from '../../kit/colors.ts';
import type { Between } from '../keyframes.ts';
import type { Uniform } from './program.ts';

/** A string is a colour role or #rrggbb. An array of vectors may be flat or nested. */
export type UniformValue = number | boolean | string | readonly (number | string | readonly number[])[];

type Setter = (location: WebGLUniformLocation | null, values: number[]) => void;
type Kind = [name: string, length: number, set: Setter, isWhole?: boolean];

function kindOf(gl: WebGL2RenderingContext, type: number): Kind | undefined {
  const kinds: Record<number, Kind> = {
    [gl.FLOAT]: ['float', 1, gl.uniform1fv],
    [gl.FLOAT_VEC2]: ['vec2', 2, gl.uniform2fv],
    [gl.FLOAT_VEC3]: ['vec3', 3, gl.uniform3fv],
    [gl.FLOAT_VEC4]: ['vec4', 4, gl.uniform4fv],
    [gl.BOOL]: ['bool', 1, gl.uniform1iv],
    [gl.INT]: ['int', 1, gl.uniform1iv, true],
    [gl.INT_VEC2]: ['ivec2', 2, gl.uniform2iv, true],
    [gl.INT_VEC3]: ['ivec3', 3, gl.uniform3iv, true],
    [gl.INT_VEC4]: ['ivec4', 4, gl.uniform4iv, true],
    [gl.FLOAT_MAT2]: ['mat2', 4, (location, values) => gl.uniformMatrix2fv(location, false, values)],
    [gl.FLOAT_MAT3]: ['mat3', 9, (location, values) => gl.uniformMatrix3fv(location, false, values)],
    [gl.FLOAT_MAT4]: ['mat4', 16, (location, values) => gl.uniformMatrix4fv(location, false, values)],
  };
  return kinds[type];
}

function numbersOf(value: unknown, length: number): number[] {
  if (Array.isArray(value)) return value.flatMap((item) => numbersOf(item, length));
  if (typeof value !== 'string') return [typeof value === 'boolean' || typeof value === 'number' ? +value : Number.NaN];
  const hex = colorOf(value);
  const levels = [1, 3, 5].map((start) => Number.parseInt(hex.slice(start, start + 2), 16) / 255);
  return length === 4 ? [...levels, 1] : levels;
}

/** Sets a uniform of the program in use, and returns the numbers that it was given. */
export function setUniform(
  gl: WebGL2RenderingContext,
  label: string,
  { name, type, count, location }: Uniform,
  { from, to, share }: Between<UniformValue>,
): number[] {
  const kind = kindOf(gl, type);
  if (!kind) throw new Error(`${label} can't be given "${name}". Use float, int, bool, vec, ivec, mat or sampler2D.`);
  const [typeName, length, set, isWhole] = kind;
  const [start = [], end = []] = [from, to].map((value) => {
    const numbers = numbersOf(value, length);
    if (numbers.length === length * count && numbers.every(Number.isFinite)) return numbers;
    const needed = length * count === 1 ? 'a number' : `${length * count} numbers`;
    const declared = count > 1 ? `${typeName}[${count}]` : typeName;
    throw new Error(`${label} needs ${needed} for its ${declared} "${name}", but has ${String(value)}.`);
  });
  const mixed = start.map((value, index) => (type === gl.BOOL ? value : lerp(value, end[index] ?? value, share)));
  const values = isWhole ? mixed.map(Math.round) : mixed;
  set.call(gl, location, values);
  return values;
}
