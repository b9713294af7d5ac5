import { z } from 'zod';
import { formatVersion } from './version.ts';
import { projectPathSchema } from './video.ts';

const assetSchema = z.strictObject({
  name: z.string().min(1),
  /** Relative to the project folder: "assets/rocket.svg". */
  path: projectPathSchema,
  description: z.string().optional(),
  source: z.enum(['library', 'model', 'user']).default('user'),
  licence: z.string().optional(),
  /** The library icon that the file is a copy of. An `icon` element shows it in the video's style. */
  icon: z.string().optional(),
  /** For an image that was copied from the script: its address there. */
  copiedFrom: z.string().optional(),
  /** Where the drawing points, in degrees clockwise from up. It is never applied as a rotation. */
  orientation: z.number().optional(),
  /** Groups of the SVG, by id, that can move by themselves. A pivot is in the SVG's own units. */
  parts: z
    .array(z.strictObject({ name: z.string(), pivot: z.strictObject({ x: z.number(), y: z.number() }).optional() }))
    .optional(),
});

/** `assets/manifest.json`. */
export const assetManifestSchema = z.strictObject({
  formatVersion,
  assets: z.array(assetSchema).default([]),
  /** The library icons that the designs use. `make` keeps this list up to date. */
  icons: z
    .array(
      z.strictObject({
        name: z.string(),
        licence: z.string(),
        author: z.string().optional(),
        url: z.string().optional(),
      }),
    )
    .optional(),
});

export type Asset = z.infer<typeof assetSchema>;
export type AssetManifest = z.infer<typeof assetManifestSchema>;
