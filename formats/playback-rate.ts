// Apart from the schema that uses them, so that a scene's page needn't load zod.
export const MIN_RATE = 1 / 16;
export const MAX_RATE = 16;
