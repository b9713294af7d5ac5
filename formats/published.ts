import { z } from 'zod';
import type { Show } from './live-protocol.ts';
import { formatVersion } from './version.ts';

/** `show.json` in a published folder: what its pages play, and the proof that `publish` wrote the folder. */
export const publishedSchema = z.strictObject({
  formatVersion,
  title: z.string(),
  show: z.custom<Show>((value) => value instanceof Object && 'plan' in value),
  /** The frame that `poster.jpg` is of. */
  posterFrame: z.int().min(0),
  /** The viewer can switch on `captions.vtt`. Not so if there is no narration, or they are in the picture. */
  offersCaptions: z.boolean(),
  offersDownload: z.boolean(),
  /** Every other file that was written. */
  files: z.array(z.string()),
});

export type Published = z.infer<typeof publishedSchema>;
