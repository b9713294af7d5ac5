import { z } from 'zod';
import { findingSchema, noticeSchema } from './report.ts';
import { formatVersion } from './version.ts';

export const PART_NAMES = ['soundness', 'sync', 'showing', 'composition', 'sound'] as const;

const points = z.number().min(0).max(100);
const share = z.number().min(0).max(1);
const count = z.int().min(0);

const partSchema = z.strictObject({
  score: points,
  /** Its share of the total. The weights add up to 1. */
  weight: share,
  /** What the part was worked out from, by the names in docs/eval.md. Null where there was nothing to measure. */
  measures: z.record(z.string(), z.number().nullable()),
});

/** The plain figures that a target can be set for. */
const figuresSchema = z.strictObject({
  scenes: count,
  /** The share of scenes in which nothing stands in for a model's failed work. */
  withoutFallbackShare: share,
  checkErrors: count,
  checkWarnings: count,
  /** The share of the video's time in which the screen holds only text. */
  textOnlyShare: share,
  /** Entrances of things that the narration names, and how many of them are within 300 ms of their word. */
  entrances: count,
  entrancesOnTime: count,
  /** Null when there are no such entrances. */
  entrancesOnTimeShare: share.nullable(),
});

/** Something that cost points, and how to get them back. */
const adviceSchema = z.strictObject({
  part: z.enum(PART_NAMES),
  /** Null for the video as a whole. */
  scene: count.nullable(),
  /** Since the start of the video. */
  timeMs: z.number().nullable(),
  message: z.string(),
  fix: z.string(),
});

const sceneEvaluationSchema = z.strictObject({
  file: z.string(),
  startMs: z.number(),
  durationMs: z.number(),
  /** Why this scene stands in for a model's work. */
  fallback: z.string().nullable(),
  textOnlyShare: share,
  /** `offsetMs` is positive when the thing comes after its word. `timeMs` counts from the start of the video. */
  entrances: z.array(z.strictObject({ label: z.string(), word: z.string(), timeMs: z.number(), offsetMs: z.number() })),
});

/** Reported beside the score, and no part of it. Null where the project holds no record. */
const costSchema = z.strictObject({
  calls: count,
  tokens: count,
  /** Some count was guessed from the length of the text. */
  estimated: z.boolean(),
  costUsd: z.number().min(0).nullable(),
  repairs: count,
  /** Of the scenes that a model was asked for, the share that needed no repair and no fallback. */
  firstTryShare: share.nullable(),
  /** Of the last `make`. */
  wallMs: z.number().min(0).nullable(),
});

/** What `eval <project>` finds. */
export const evaluationSchema = z.strictObject({
  formatVersion,
  score: points,
  title: z.string(),
  durationMs: z.number().min(0),
  parts: z.record(z.enum(PART_NAMES), partSchema),
  figures: figuresSchema,
  /** The costliest first. */
  advice: z.array(adviceSchema),
  /** As `check` gives them. */
  findings: z.array(findingSchema),
  scenes: z.array(sceneEvaluationSchema),
  cost: costSchema,
  notices: z.array(noticeSchema),
});

export type PartName = (typeof PART_NAMES)[number];
export type Part = z.infer<typeof partSchema>;
export type Figures = z.infer<typeof figuresSchema>;
export type Advice = z.infer<typeof adviceSchema>;
export type SceneEvaluation = z.infer<typeof sceneEvaluationSchema>;
export type Cost = z.infer<typeof costSchema>;
export type Evaluation = z.infer<typeof evaluationSchema>;
