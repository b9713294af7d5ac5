import type { CommandDefinition } from './command.ts';

export const batchCommands: CommandDefinition[] = [];
