import { z } from 'zod';
import { cueSchema } from './cue.ts';
import { materialSchema } from './material.ts';
import { transitionKindSchema } from './transition.ts';
import { formatVersion } from './version.ts';

/** Something that recurs, and looks the same wherever it does. */
export const castMemberSchema = z.strictObject({
  id: z.string().min(1).describe("Its element's id in every design."),
  label: z.string(),
  color: z.string().optional().describe('A colour role of the style, or #rrggbb.'),
  asset: z.string().optional().describe('The name of its picture.'),
});

/** A picture to find in the library, or to draw. */
export const wantedAssetSchema = z.strictObject({
  name: z.string().regex(/^[a-z][a-z\d-]{0,47}$/, 'expected lower-case letters, digits and hyphens, such as "red-car"'),
  description: z.string(),
  search: z.array(z.string()).default([]).describe('English words for the icon library.'),
  parts: z.array(z.string()).default([]).describe('Parts that must move or be pointed at.'),
});

/** A setting that several scenes share, so that they match though each is designed apart. */
export const stageSchema = z.strictObject({
  id: z.string().min(1),
  setting: z.string().describe('The background and the fixed scenery, with exact colours and positions.'),
  places: z
    .array(z.strictObject({ id: z.string(), x: z.number(), y: z.number(), width: z.number(), height: z.number() }))
    .default([])
    .describe("Where each of the cast stands: its centre and size, in percent of the frame's width and height."),
});

const sceneDirectionSchema = z.strictObject({
  title: z.string().optional().describe('A heading for the screen.'),
  narration: z.string().describe("The script's words, unchanged. Empty for a scene that only shows."),
  idea: z.string().describe('The one thing that this scene gets across.'),
  visual: z.string().describe('What the viewer sees.'),
  material: z.array(materialSchema).default([]),
  beats: z.array(z.strictObject({ at: cueSchema, show: z.string() })).default([]),
  minDurationMs: z.number().min(0).optional().describe('Time needed to take in the picture, if the words are few.'),
  transition: transitionKindSchema.optional().describe("How this scene comes in. By default, the style's way."),
  stage: z.string().optional().describe('The id of the stage that it plays on.'),
  cast: z.array(z.string()).optional().describe('The ids of the cast that appear.'),
  carry: z.array(z.string()).optional().describe('The ids of the cast that stay on screen from the scene before.'),
  assets: z.array(z.string()).optional().describe("The names of the pictures that it uses, besides its cast's."),
  notes: z.array(z.string()).optional().describe('Changes that the owner asked for, the newest last.'),
});

/** `direction.json`: the script cut into scenes. */
export const directionSchema = z.strictObject({
  formatVersion,
  title: z.string(),
  language: z.string().default('en'),
  cast: z.array(castMemberSchema).optional(),
  stages: z.array(stageSchema).optional(),
  assets: z.array(wantedAssetSchema).optional(),
  scenes: z.array(sceneDirectionSchema).min(1),
});

export type CastMember = z.infer<typeof castMemberSchema>;
export type WantedAsset = z.infer<typeof wantedAssetSchema>;
export type SceneDirection = z.infer<typeof sceneDirectionSchema>;
export type Direction = z.infer<typeof directionSchema>;
