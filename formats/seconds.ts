/** A time as messages give it, such as `2.5 s`. */
export const seconds = (timeMs: number): string => `${(timeMs / 1000).toFixed(1)} s`;
