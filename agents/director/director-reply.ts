import { z } from 'zod';
import { colorSchema } from '../../formats/design/common.ts';
import { castMemberSchema, stageSchema, wantedAssetSchema } from '../../formats/direction.ts';
import { transitionKindSchema } from '../../formats/transition.ts';

export const beatsSchema = z.array(z.object({ at: z.string().min(1), show: z.string() }));

const names = z.array(z.string()).default([]);

/** A direction as a model writes it. Material is named by number, so that it can't be miscopied. */
export const directorReplySchema = z.object({
  title: z.string().optional(),
  cast: z.array(z.object({ ...castMemberSchema.shape, color: z.string().pipe(colorSchema).optional() })).default([]),
  stages: z.array(z.object(stageSchema.shape)).default([]),
  assets: z.array(z.object(wantedAssetSchema.shape)).default([]),
  scenes: z
    .array(
      z.object({
        title: z.string().optional(),
        narration: z.string(),
        idea: z.string(),
        visual: z.string(),
        beats: beatsSchema.default([]),
        material: z.array(z.number()).default([]),
        stage: z.string().optional(),
        cast: names,
        carry: names,
        assets: names,
        transition: transitionKindSchema.optional(),
      }),
    )
    .min(1),
});

export type DirectorReply = z.output<typeof directorReplySchema>;
