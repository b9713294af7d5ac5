import type { CommandDefinition } from './command.ts';

export const workerCommands: CommandDefinition[] = [];
