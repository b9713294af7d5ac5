import { checkCommandOptions } from '../../pipeline/options/options.ts';

const { allowHosts, capture, cache } = checkCommandOptions;

export const scoreOptions = { allowHosts, capture, cache };
