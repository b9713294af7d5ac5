import { z } from 'zod';
import { PERSONALITIES } from './brief.ts';
import { videoSchema } from './video.ts';

const CUSTOM_DATA_BYTES = 1024;

const { width, height, fps } = videoSchema.shape;
const text = z.string().regex(/\S/, 'expected some text');

export const webhookSchema = z.strictObject({
  url: z.string().max(2048).describe('Gets a POST when the job ends.'),
  secret: z.string().max(1024).nullish().describe('Signs the body.'),
  customData: z
    .record(z.string(), z.unknown())
    .refine(
      (data) => new TextEncoder().encode(JSON.stringify(data)).length < CUSTOM_DATA_BYTES,
      `expected under ${CUSTOM_DATA_BYTES} bytes as JSON`,
    )
    .nullish()
    .describe(`Sent back as it is. Under ${CUSTOM_DATA_BYTES} bytes as JSON.`),
});

const renderWorkSchema = z.strictObject({
  id: z.string().min(1).max(255).describe("The name of a project's folder under the root."),
  inputProps: z
    .looseObject({
      width: width.nullish(),
      height: height.nullish(),
      fps: fps.nullish(),
      durationInFrames: z.int().min(1).nullish(),
    })
    .nullish()
    .describe("Every scene's props. The four that are named here also shape the video."),
});

const makeWorkSchema = z.strictObject({
  prompt: text.optional().describe('What the video is to explain. Give this or a script.'),
  script: text.optional().describe("A script's text."),
  style: text.max(255).optional().describe('A built-in style, or the name of a .json file in the root.'),
  aspect: z.enum(['16:9', '9:16', '1:1']).optional(),
  size: z.strictObject({ width, height }).optional(),
  fps: fps.optional(),
  voice: z
    .string()
    .max(200)
    .regex(/^[\w-]+(:[\w+-]+)?(@[\w.-]+)?$/, 'expected a voice, such as "rms", "espeak:fr" or "none"')
    .optional(),
  captions: z.boolean().optional().describe('Burn captions into the picture.'),
  durationMs: z.number().min(3000).optional().describe('For a prompt: the length to write for.'),
  audience: text.max(500).optional(),
  language: text.max(100).optional(),
  personality: z.enum(PERSONALITIES).optional(),
});

const withWebhook = { webhook: webhookSchema.nullish() };
export const renderRequestSchema = renderWorkSchema.extend(withWebhook);
export const makeRequestSchema = makeWorkSchema.extend(withWebhook);

/** What a job is to do. */
export const workSchema = z.discriminatedUnion('kind', [
  renderWorkSchema.extend({ kind: z.literal('render') }),
  makeWorkSchema.extend({ kind: z.literal('make') }),
]);

export type Webhook = z.infer<typeof webhookSchema>;
export type Work = z.infer<typeof workSchema>;
export type RenderWork = Extract<Work, { kind: 'render' }>;
export type MakeWork = Extract<Work, { kind: 'make' }>;
