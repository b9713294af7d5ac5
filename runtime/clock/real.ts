/** The browser's own clock, taken before the virtual one replaces it. */
export const real = {
  now: performance.now.bind(performance),
  setTimeout: globalThis.setTimeout.bind(globalThis),
};
