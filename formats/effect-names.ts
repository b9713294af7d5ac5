/** Apart from their schema, which would bring zod into every scene. */
export const EFFECT_NAMES = [
  'fade',
  'rise',
  'drop',
  'slide-left',
  'slide-right',
  'pop',
  'zoom',
  'wipe',
  'draw',
  'grow-up',
  'grow-down',
  'grow-left',
  'grow-right',
] as const;
