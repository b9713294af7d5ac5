import { Easing, Shader } from 'scenewright/runtime';

// The height of the water, from 0 to 1, in the red channel.
const waves = `
uniform float gap;
void main() {
  vec2 place = (uv - vec2(0.64, 0.5)) * resolution / resolution.y;
  float height = 0.0;
  for (float side = -0.5; side < 1.0; side++) {
    float away = distance(place, vec2(0.0, side * gap));
    height += sin(away * 70.0 - time * 7.0) / (1.0 + away * 2.0);
  }
  fragColor = vec4(0.5 + height / 4.0, 0.0, 0.0, 1.0);
}`;

const paint = `
uniform sampler2D water;
uniform vec3 trough, crest;
void main() {
  float height = texture(water, uv).r * 2.0 - 1.0;
  fragColor = vec4(height > 0.0 ? crest : trough, min(1.0, abs(height) * 1.5) * smoothstep(0.3, 0.5, uv.x));
}`;

const gap = [
  { at: 500, value: 0 },
  { at: 4000, value: 0.32, easing: Easing.inOut(Easing.sin) },
];

export default function Interference() {
  return (
    <div className="relative h-full w-full bg-background">
      <Shader
        fragment={paint}
        pixelRatio={0.5}
        uniforms={{ trough: 'primary', crest: 'accent' }}
        textures={{ water: <Shader fragment={waves} uniforms={{ gap }} /> }}
      />
      <div className="absolute left-[110px] top-1/2 w-[540px] -translate-y-1/2">
        <h1 className="font-heading text-[96px] font-bold leading-[1.05] text-text">Two waves meet</h1>
        <p className="mt-8 text-[42px] leading-snug text-muted">Where a crest meets a trough, the water lies still.</p>
      </div>
    </div>
  );
}
