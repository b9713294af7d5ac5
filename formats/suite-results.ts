import { z } from 'zod';
import { type Cost, evaluationSchema, type Figures, type PartName } from './evaluation.ts';
import type { Judgement } from './judgement.ts';
import { agentSettingsSchema } from './ledger.ts';
import { caseNameSchema, refuseRepeatedNames } from './suite.ts';
import { formatVersion } from './version.ts';

/** A case that is not `scored` counts as zero. `pending` means that the run has not reached it. */
const CASE_STATUSES = ['scored', 'failed', 'awaiting', 'pending'] as const;

const points = z.number().min(0).max(100);

/** `state/NAME.json`: lets a later run skip a case that is done. */
export const caseStateSchema = z.strictObject({
  formatVersion,
  /** The options that the project was made with, which it remembers even if the suite drops them. */
  given: z.array(z.string()),
  /** `key` is a hash of the case, the project's files and our own code. */
  done: z.strictObject({ key: z.string(), evaluation: evaluationSchema }).optional(),
});

/** `run.json`: who makes the videos in this folder. */
export const suiteRunSchema = z.strictObject({ formatVersion, agents: agentSettingsSchema });

/** What a comparison needs of a run. `results.json` has this and more. */
export const baselineSchema = z.object({
  formatVersion,
  cases: z
    .array(
      z.object({
        name: caseNameSchema,
        status: z.enum(CASE_STATUSES).default('scored'),
        score: points,
        parts: z.record(z.string(), points).optional(),
      }),
    )
    .min(1)
    .superRefine(refuseRepeatedNames),
});

export type Baseline = z.infer<typeof baselineSchema>;
export type CaseState = z.infer<typeof caseStateSchema>;
export type CaseStatus = (typeof CASE_STATUSES)[number];

export interface CaseResult {
  name: string;
  prompt?: string;
  script?: string;
  tags: string[];
  /** Relative to the run's folder. */
  project: string;
  status: CaseStatus;
  score: number;
  parts?: Record<PartName, number>;
  /** Why the case failed. */
  error?: { code: string; message: string };
  /** The requests of the `files` provider that await a reply, the judge's included. */
  requests?: { request: string; reply: string }[];
  evaluation?: z.infer<typeof evaluationSchema>;
  judgement?: Judgement;
}

export interface CaseChange {
  name: string;
  /** `missing` is a regression too. `unfinished` is a case that one of the runs has not finished. */
  verdict: 'regressed' | 'missing' | 'improved' | 'same' | 'new' | 'unfinished';
  before: number | null;
  after: number | null;
  /** The parts that moved by more than the tolerance, and by how much. */
  parts: Record<string, number>;
}

export interface Comparison {
  baseline: string;
  tolerance: number;
  regressions: string[];
  cases: CaseChange[];
}

/** `results.json` */
export interface SuiteResults {
  formatVersion: number;
  title: string;
  agents: z.infer<typeof agentSettingsSchema>;
  /** The mean over all of `cases`, as is each of `parts`. */
  score: number;
  parts: Record<PartName, number>;
  counts: Record<CaseStatus, number> & { notPicked: number };
  /** Over the scored cases, as one long video. Null when there are none. */
  figures: Figures | null;
  cost: Pick<Cost, 'calls' | 'tokens' | 'estimated' | 'costUsd' | 'repairs'>;
  comparison?: Comparison;
  /** The worst first. */
  cases: CaseResult[];
}
