import { z } from 'zod';
import { accountingSchema } from './model-call.ts';
import { formatVersion } from './version.ts';

/** Something wrong with a scene. Fields that don't apply are null, so that every finding has the same shape. */
export const findingSchema = z.strictObject({
  rule: z.string(),
  severity: z.enum(['error', 'warning']),
  scene: z.int().min(0),
  /** Since the start of the video. */
  timeMs: z.number().nullable(),
  /** How long the fault was on screen. */
  durationMs: z.number().nullable().default(null),
  element: z.string().nullable(),
  /** In pixels of the frame. `x` and `y` are its top left corner. */
  box: z.strictObject({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }).nullable(),
  message: z.string(),
  fix: z.string().nullable(),
});

const sceneReportSchema = z.strictObject({
  file: z.string(),
  /** Who wrote the scene's code. */
  author: z.enum(['model', 'compiler', 'user']),
  /** Who wrote its design. A scene that the user added to the timeline has none. */
  designer: z.enum(['model', 'builtin', 'user']).nullable(),
  /** Rounds of repair, of the design and the code together. */
  repairs: z.int().min(0),
  /** What stands in for a model's failed work on this scene, and why. */
  fallback: z.string().optional(),
  findings: z.array(findingSchema),
});

export const noticeSchema = z.strictObject({ level: z.enum(['info', 'warning']), message: z.string() });

export const recordingSchema = z.strictObject({
  capture: z.enum(['fast', 'screenshot']),
  frames: z.int().min(0),
  /** A segment is one scene's body, or the transition between two. */
  segments: z.array(z.strictObject({ scenes: z.array(z.int()), frames: z.int(), cached: z.boolean() })),
  recorded: z.int().min(0),
  reused: z.int().min(0),
});

/** `report.json`: what the last `make` did. */
export const reportSchema = z.strictObject({
  formatVersion,
  provider: z.string(),
  /** The last stage that ran. */
  stage: z.string(),
  scenes: z.array(sceneReportSchema),
  notices: z.array(noticeSchema),
  /** Each place where something stands in for a model's failed work. */
  fallbacks: z.array(z.string()).default([]),
  /** Why a run with models stopped early. */
  stopped: z.strictObject({ code: z.string(), message: z.string() }).optional(),
  /** Tokens, cost and time, by agent. */
  usage: accountingSchema.optional(),
  /** What is in the script but neither spoken nor shown. */
  omissions: z.array(z.strictObject({ line: z.int(), text: z.string(), reason: z.string() })),
  recording: recordingSchema.optional(),
  /** Time spent in each stage, summed over scenes, and the whole run as `total`. */
  timesMs: z.record(z.string(), z.number()),
});

export type Finding = z.infer<typeof findingSchema>;
export type Notice = z.infer<typeof noticeSchema>;
export type Recording = z.infer<typeof recordingSchema>;
export type SceneReport = z.infer<typeof sceneReportSchema>;
export type Report = z.infer<typeof reportSchema>;
