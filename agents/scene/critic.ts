import { z } from 'zod';
import type { Run } from '../../formats/progress.ts';
import type { Model } from '../models/model.ts';
import { loadPrompt } from '../prompt.ts';
import { readJsonReply, replySchema } from '../read-json-reply.ts';
import type { Sheet } from './coder.ts';
import { describeFault, type Fault, type Repaired, repairLoop } from './repair-loop.ts';
import { briefFields, type SceneBrief } from './scene-brief.ts';

const MOST_NOTES = 4;

const notesSchema = z.object({ notes: z.array(z.object({ seen: z.string(), change: z.string() })) });

export interface CriticTask extends SceneBrief {
  sheet: Sheet;
  /** What was measured. */
  faults: Fault[];
}

/** A model's notes on a scene's contact sheet, the weightiest first. */
export function criticise(model: Model, task: CriticTask, run: Run): Promise<Repaired<string[]>> {
  const prompt = loadPrompt('critic');
  const findings = task.faults.map((fault) => `- ${describeFault(fault)}`);
  const text = prompt.fill('task', { ...briefFields(task), findings });
  return repairLoop<string[]>(
    {
      model,
      request: {
        agent: 'critic',
        label: `scene-${task.index}-critic`,
        system: prompt.system,
        messages: [{ role: 'user', text, ...task.sheet }],
        schema: replySchema(notesSchema),
        maxTokens: 8000,
      },
      rounds: 1,
      async attempt(reply) {
        const { notes } = readJsonReply(notesSchema, reply);
        return { value: notes.slice(0, MOST_NOTES).map((note) => `${note.seen} ${note.change}`), faults: [] };
      },
    },
    run,
  );
}
