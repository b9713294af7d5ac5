import { z } from 'zod';
import { AGENT_NAMES, PROVIDER_NAMES, QUALITIES } from './model-call.ts';
import { findingSchema } from './report.ts';
import { transitionSchema } from './transition.ts';
import { formatVersion } from './version.ts';
import { audioTrackSchema, projectPathSchema, videoSceneSchema } from './video.ts';

/** The hash of each thing that a file was made from, by its name. */
const inputsSchema = z.record(z.string(), z.string());

const writtenSchema = z.strictObject({
  hash: z.string(),
  inputs: inputsSchema,
  findings: z.array(findingSchema).optional(),
  /** Why this stands in for a model's work. */
  fallback: z.string().optional(),
  /** For a scene or its design that a model was asked for: whose text it is, and the rounds of repair that it took. */
  author: z.enum(['model', 'compiler']).optional(),
  repairs: z.int().min(0).optional(),
});

const entrySchema = z.strictObject({
  /** What we wrote. A new version is listed before it is written, so after a kill there may be two. */
  written: z.array(writtenSchema).default([]),
  /** The user's version as we last saw it, the inputs that it goes with, and the inputs of that last run. */
  edited: z.strictObject({ hash: z.string(), inputs: inputsSchema, seenInputs: inputsSchema }).optional(),
});

const timelineSchema = z.strictObject({ scenes: z.array(videoSceneSchema), audio: z.array(audioTrackSchema) });

/** What the user changed in the timeline of `video.json`, by file. It is applied again whenever scenes are re-timed. */
const timelineEditsSchema = z.strictObject({
  order: z.array(z.string()).optional(),
  removed: z.array(z.string()),
  addedScenes: z.array(videoSceneSchema),
  addedTracks: z.array(audioTrackSchema),
  scenes: z.record(
    z.string(),
    z.strictObject({ durationMs: z.number().optional(), transition: transitionSchema.optional() }),
  ),
  tracks: z.record(z.string(), z.strictObject({ volume: z.number().optional(), offsetMs: z.number().optional() })),
});

export const agentSettingsSchema = z.strictObject({
  provider: z.enum(PROVIDER_NAMES),
  model: z.string().optional(),
  agentModels: z.partialRecord(z.enum(AGENT_NAMES), z.string()).optional(),
  quality: z.enum(QUALITIES).optional(),
});

/** `ledger.json`: tells generated files from the user's, and fresh ones from stale. */
export const ledgerSchema = z.strictObject({
  formatVersion,
  /** The script that the project was made from, relative to the project folder. */
  source: z.string().optional(),
  /** The script's settings when last read, and `styleFile`, its style's hash. A change to them outranks `video.json`. */
  frontMatter: z.record(z.string(), z.string()).optional(),
  /** The title that we last put in `video.json`. */
  title: z.string().optional(),
  /** Who worked on the project last, and so goes on with it. */
  agents: agentSettingsSchema.optional(),
  /** Pictures that the asset creator could not supply, with a hash of what was asked. */
  failedAssets: z.record(z.string(), z.strictObject({ request: z.string(), message: z.string() })).optional(),
  files: z.record(projectPathSchema, entrySchema).default({}),
  timeline: z.strictObject({ written: z.array(timelineSchema), edits: timelineEditsSchema }).optional(),
});

export type AgentSettings = z.infer<typeof agentSettingsSchema>;
export type Inputs = z.infer<typeof inputsSchema>;
export type Written = z.infer<typeof writtenSchema>;
export type LedgerEntry = z.infer<typeof entrySchema>;
export type Timeline = z.infer<typeof timelineSchema>;
export type TimelineEdits = z.infer<typeof timelineEditsSchema>;
export type Ledger = z.infer<typeof ledgerSchema>;
