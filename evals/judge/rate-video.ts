import { z } from 'zod';
import type { Model } from '../../agents/models/model.ts';
import { CRITERIA, type Criterion, type Rubric, ratingSchema } from '../../formats/judgement.ts';
import type { Run } from '../../formats/progress.ts';
import { seconds } from '../../formats/seconds.ts';
import { askForJson } from './ask-for-json.ts';
import type { Exhibit } from './exhibit.ts';

/** An object and not a record, which vendors can't enforce. */
const schema = z.object(
  Object.fromEntries(CRITERIA.map((name) => [name, ratingSchema])) as Record<Criterion, typeof ratingSchema>,
);

/** The rubric, on frames and transcript. */
export function rateVideo(model: Model, exhibit: Exhibit, run: Run): Promise<Rubric> {
  const { request, audience, frames } = exhibit;
  const transcript = frames.map(
    ({ timeMs, words }, index) => `Image ${index + 1}, at ${seconds(timeMs)}: ${words || '(no words)'}`,
  );
  const fields = { request, audience, transcript };
  return askForJson(model, { label: 'judge-rubric', prompt: 'judge-rubric', fields, schema, exhibit }, run);
}
