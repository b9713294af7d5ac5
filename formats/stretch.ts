export interface Stretch {
  fromMs: number;
  toMs: number;
}

export const lengthOf = ({ fromMs, toMs }: Stretch): number => toMs - fromMs;
