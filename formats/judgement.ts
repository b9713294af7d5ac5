import { z } from 'zod';

export const CRITERIA = ['accuracy', 'visualRelevance', 'logicalFlow', 'layout', 'consistency'] as const;

export const ratingSchema = z.object({ reason: z.string(), rating: z.int().min(1).max(5) });

const count = z.int().min(0);

const quizSchema = z.strictObject({
  /** `answer` and the two attempts are places in `choices`, from 0. */
  questions: z.array(
    z.strictObject({
      question: z.string(),
      choices: z.array(z.string()),
      answer: count,
      fromPictures: count,
      withoutVideo: count,
    }),
  ),
  rightFromPictures: count,
  rightWithoutVideo: count,
});

/** What a model thinks of a video. It is no part of any score. */
const judgementSchema = z.strictObject({
  label: z.literal('model judgement'),
  model: z.string(),
  frames: count,
  /** Null if the model gave no usable reply; `problems` then says why. */
  rubric: z.record(z.enum(CRITERIA), ratingSchema).nullable(),
  quiz: quizSchema.nullable(),
  problems: z.array(z.string()),
  /** Of all the judge's calls on this project. Null when the model has no price. */
  costUsd: z.number().min(0).nullable(),
});

export type Criterion = (typeof CRITERIA)[number];
export type Judgement = z.infer<typeof judgementSchema>;
export type Rubric = NonNullable<Judgement['rubric']>;
export type Quiz = z.infer<typeof quizSchema>;
