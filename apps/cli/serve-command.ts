import type { CommandDefinition } from './command.ts';

export const serveCommands: CommandDefinition[] = [];
