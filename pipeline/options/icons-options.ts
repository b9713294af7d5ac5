import { countOption } from './option-kinds.ts';

export const DEFAULT_MATCHES = 12;

export const iconsOptions = {
  limit: countOption('--limit <number>', `the most matches to list (default: ${DEFAULT_MATCHES})`),
};
