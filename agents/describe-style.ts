import { channels } from '../design/color-math.ts';
import type { Style } from '../formats/style.ts';

const MEANINGFUL = ['text', 'muted', 'primary', 'secondary', 'accent', 'positive', 'warning', 'negative'] as const;
/** The distance in RGB below which two colours can't tell two things apart. */
const ALIKE = 60;
const TEXTURES = {
  none: 'plain',
  dots: 'faintly dotted',
  grid: 'faintly squared',
  ruled: 'faintly ruled',
  horizon: 'plain, with a glowing horizon and a grid along the bottom of the frame',
};
const TRIMS = {
  none: '',
  masthead: ', with rules along the top and bottom of the frame',
  notebook: ", with a notebook's margin and holes at the left",
};

const percent = (share: number) => `${Math.round(share * 100)}%`;
const pairs = (record: object) => Array.from(Object.entries(record), (pair) => pair.join(' ')).join(', ');

function alikeRoles({ palette }: Style): string[] {
  const distance = (a: string, b: string) =>
    Math.hypot(...channels(a).map((value, index) => value - (channels(b)[index] ?? 0)));
  return MEANINGFUL.flatMap((role, index) =>
    MEANINGFUL.slice(index + 1)
      .filter((other) => distance(palette[role], palette[other]) < ALIKE)
      .map((other) => `${role} and ${other}`),
  );
}

/** A style's colours and how it draws things, as a Markdown list for a model that has not seen it. */
export function describeLook(style: Style): string[] {
  const { name, palette, surface, stroke, icon, backdrop } = style;
  const alike = alikeRoles(style);
  const isHatched = surface.fill === 'hatched';
  return [
    `Colours of "${name}": ${pairs(palette)}`,
    alike.length > 0 && `These look alike, so they can't tell two things apart: ${alike.join('; ')}.`,
    `The page is ${TEXTURES[backdrop.texture]}${TRIMS[backdrop.trim]}.`,
    surface.bold < 1
      ? `A solid shape is an outline in its colour, ${isHatched ? 'hatched' : 'tinted'} with only ${percent(surface.bold)} of it. It still hides what lies behind it.`
      : 'A solid shape is filled with its colour.',
    `A \`soft\` shape takes ${percent(surface.soft)} of its colour${surface.soft < 0.1 ? ', so it is all but the colour of the page' : ''}.`,
    surface.depth > 0 &&
      `Filled shapes cast a ${isHatched ? 'hatched' : 'hard'} shadow of up to ${surface.depth} px, which shows where they touch.`,
    surface.radius > 0 && `Rectangles have corners rounded by up to ${surface.radius} px.`,
    `Lines are ${stroke.width} px wide unless given a width.`,
    stroke.roughness > 0 && 'Lines wobble, as if drawn by hand.',
    stroke.glow > 0 && 'Bright lines glow.',
    icon.duotone > 0.5 && 'Full-colour icons are redrawn in shades of primary.',
    icon.wash > 0.5 && 'Full-colour icons are faded, and outlined.',
  ].flatMap((line) => (line ? `- ${line}` : []));
}

/** The look, with the sizes and times that laying out a scene takes. */
export function describeStyle(style: Style): string[] {
  return [
    ...describeLook(style),
    `- Largest text by role, in px: ${pairs(style.typeScale)}`,
    `- An entrance takes ${style.motion.enterMs} ms, and an action ${style.motion.actionMs} ms.`,
  ];
}
