import type { z } from 'zod';
import { askUntilValid } from '../../agents/ask-until-valid.ts';
import type { Model } from '../../agents/models/model.ts';
import { type Fields, loadPrompt } from '../../agents/prompt.ts';
import { readJsonReply, replySchema } from '../../agents/read-json-reply.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { Exhibit } from './exhibit.ts';

interface Question<Schema> {
  label: string;
  prompt: string;
  fields: Fields;
  schema: Schema;
  /** Shows the model these frames. */
  exhibit?: Exhibit;
}

/** The model gave nothing that can be used. Other questions may still be answered. */
export class NoJudgementError extends ScenewrightError {}

/** One question to the judge, with one round of repair. */
export async function askForJson<Schema extends z.ZodType>(
  model: Model,
  { label, prompt: name, fields, schema, exhibit }: Question<Schema>,
  run: Run,
): Promise<z.output<Schema>> {
  const prompt = loadPrompt(name);
  const pictures = exhibit && { images: exhibit.frames.map(({ png }) => png), imagesId: exhibit.id };
  const { value, faults } = await askUntilValid(
    {
      model,
      request: {
        // The judge does the critic's kind of work, and has a log of its own.
        agent: 'critic',
        label,
        system: prompt.system,
        messages: [{ role: 'user', text: prompt.fill('task', fields), ...pictures }],
        schema: replySchema(schema),
        maxTokens: 8000,
      },
      rounds: 1,
      judge: (reply) => ({ value: readJsonReply(schema, reply), faults: [] }),
    },
    run,
  );
  if (value === undefined)
    throw new NoJudgementError('no-judgement', `${label} got no usable reply: ${faults.join(' ')}`);
  return value;
}
