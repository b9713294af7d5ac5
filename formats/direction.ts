import { z } from 'zod';
import { cueSchema } from './cue.ts';
import { materialSchema } from './material.ts';
import { transitionKindSchema } from './transition.ts';
import { formatVersion } from './version.ts';

export const sceneDirectionSchema = z.strictObject({
  title: z.string().optional().describe('A heading for the screen.'),
  narration: z.string().describe("The script's words, unchanged. Empty for a scene that only shows."),
  idea: z.string().describe('The one thing that this scene gets across.'),
  visual: z.string().describe('What the viewer sees.'),
  material: z.array(materialSchema).default([]),
  beats: z.array(z.strictObject({ at: cueSchema, show: z.string() })).default([]),
  minDurationMs: z.number().min(0).optional().describe('Time needed to take in the picture, if the words are few.'),
  transition: transitionKindSchema.optional().describe("How this scene comes in. By default, the style's way."),
});

/** `direction.json`: the script cut into scenes. */
export const directionSchema = z.strictObject({
  formatVersion,
  title: z.string(),
  language: z.string().default('en'),
  scenes: z.array(sceneDirectionSchema).min(1),
});

export type SceneDirection = z.infer<typeof sceneDirectionSchema>;
export type Direction = z.infer<typeof directionSchema>;
