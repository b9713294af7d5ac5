import { z } from 'zod';
import { PERSONALITIES } from './brief.ts';
import { isSide, LIMITS, SIDE_RANGE } from './limits.ts';
import { PROVIDER_NAMES } from './model-call.ts';
import { formatVersion } from './version.ts';

const text = z.string().trim().min(1);
const SIZE = /^(\d+)x(\d+)$/;

/** Named and written like the flags of `make`. */
const settingsSchema = z.strictObject({
  style: text.optional(),
  aspect: z.enum(['16:9', '9:16', '1:1']).optional(),
  size: z
    .string()
    .refine((size) => SIZE.test(size) && size.split('x').map(Number).every(isSide), {
      message: `expected WIDTHxHEIGHT, such as "1280x720", each side even and ${SIDE_RANGE}`,
    })
    .optional(),
  fps: z.number().min(1).max(LIMITS.fps).optional(),
  voice: text.optional(),
  captions: z.boolean().optional(),
  /** In seconds. This and what follows are for a prompt. */
  duration: z
    .number()
    .min(3)
    .max(LIMITS.writtenMs / 1000)
    .optional(),
  audience: text.optional(),
  language: text.optional(),
  personality: z.enum(PERSONALITIES).optional(),
});

/** It names a folder, so it must be safe on any system. */
export const caseNameSchema = z
  .string()
  .refine((name) => /^(?!(con|prn|aux|nul|com\d|lpt\d)$)\w[\w-]{0,63}$/i.test(name), {
    message: 'expected up to 64 letters, digits, hyphens and underscores that can name a folder, such as "blue-sky"',
  });

const caseSchema = z
  .strictObject({
    name: caseNameSchema,
    prompt: text.optional(),
    /** A file, relative to the suite's. */
    script: text.optional(),
    tags: z.array(text).default([]),
    ...settingsSchema.shape,
  })
  .refine(({ prompt, script }) => (prompt === undefined) !== (script === undefined), {
    message: 'expected either a "prompt" or a "script" file, and not both',
  });

/** For a list of cases. Names that differ only in case would share a folder on some systems. */
export function refuseRepeatedNames(cases: { name: string }[], context: z.RefinementCtx): void {
  const names = cases.map(({ name }) => name.toLowerCase());
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) === index) continue;
    context.addIssue({ code: 'custom', path: [index, 'name'], message: 'expected a name that no other case has' });
  }
}

/** A suite file: the videos that `eval` is to make and score. */
export const suiteSchema = z.strictObject({
  formatVersion,
  title: text.optional(),
  /** Used when no `--provider` is given. */
  provider: z.enum(PROVIDER_NAMES).optional(),
  defaults: settingsSchema.default({}),
  cases: z.array(caseSchema).min(1).superRefine(refuseRepeatedNames),
});

export type Suite = z.infer<typeof suiteSchema>;
export type SuiteCase = z.infer<typeof caseSchema>;
