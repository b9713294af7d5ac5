/** What a shader may use without declaring it. Those that start with `i` are Shadertoy's names. */
const GIVEN = {
  uv: 'in vec2',
  time: 'uniform float',
  resolution: 'uniform vec2',
  iTime: 'uniform float',
  iResolution: 'uniform vec3',
};

export const withoutComments = (source: string): string => source.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ' ');

/** What is left without bodies, parameters, macros' values and initial values: the names declared at the top level. */
function outsideBrackets(code: string): string {
  const shorter = code.replace(/\([^(){}]*\)|{[^(){}]*}/g, ' ');
  return shorter === code ? code.replace(/(#define\s+\w+).*/g, '$1').replace(/=[^;,]*/g, '') : outsideBrackets(shorter);
}

/** Makes a whole GLSL ES 3.00 shader of what a person wrote, in either version. Its lines keep their numbers. */
export function completeSource(source: string): string {
  const code = withoutComments(source);
  const globals = outsideBrackets(code);
  const declares = (name: string): boolean => new RegExp(`\\b${name}\\b`).test(globals);
  const output = /\bout\s+(?:\w+p\s+)?vec4\s+(\w+)\s*;/.exec(code)?.[1];
  const color = output ?? 'fragColor';
  const needsMain = /\bmainImage\s*\(/.test(code) && !/\bmain\s*\(/.test(code);
  return [
    '#version 300 es',
    'precision highp float;',
    'precision highp int;',
    '#define varying in',
    '#define texture2D texture',
    `#define gl_FragColor ${color}`,
    output ? '' : 'out vec4 fragColor;',
    ...Object.entries(GIVEN).map(([name, type]) => (declares(name) ? '' : `${type} ${name};`)),
    '#line 1',
    source.replace(/^[ \t]*#version.*/m, ''),
    // Shadertoy ignores alpha, so its shaders often leave it at 0.
    needsMain ? `void main() { mainImage(${color}, gl_FragCoord.xy); ${color}.a = 1.0; }` : '',
  ].join('\n');
}
