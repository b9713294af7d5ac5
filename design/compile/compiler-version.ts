/** Raise it whenever the same design would compile to different code, so that stored scenes are compiled again. */
export const COMPILER_VERSION = 3;
