import type { CommandDefinition } from './command.ts';

export const publishCommands: CommandDefinition[] = [];
