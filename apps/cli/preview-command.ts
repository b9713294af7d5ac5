import type { CommandDefinition } from './command.ts';

export const previewCommands: CommandDefinition[] = [];
