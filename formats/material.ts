import { z } from 'zod';

/** Something that a script supplies for the picture. */
export const materialSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('list'), ordered: z.boolean(), items: z.array(z.string()).min(1) }),
  z.strictObject({ kind: z.literal('table'), header: z.array(z.string()), rows: z.array(z.array(z.string())) }),
  /** `A -> B -> C`, one chain a line. Chains share the nodes that have the same name. */
  z.strictObject({ kind: z.literal('flow'), chains: z.array(z.array(z.string()).min(2)).min(1) }),
  z.strictObject({ kind: z.literal('code'), language: z.string().optional(), code: z.string() }),
  z.strictObject({ kind: z.literal('math'), tex: z.string() }),
  z.strictObject({ kind: z.literal('quote'), text: z.string() }),
  /** `![caption](path)`. Once the file is copied, the path is the copy's in the project. */
  z.strictObject({ kind: z.literal('image'), path: z.string().min(1), caption: z.string().optional() }),
  /** Words of the narration that the author set in bold or italics. */
  z.strictObject({ kind: z.literal('emphasis'), text: z.string() }),
  /** `[Visual: …]`: a description of the picture, never shown as text. */
  z.strictObject({ kind: z.literal('visual'), text: z.string() }),
  /** `[On screen: …]`: words to show as they are. */
  z.strictObject({ kind: z.literal('on-screen'), text: z.string() }),
]);

export type Material = z.infer<typeof materialSchema>;
