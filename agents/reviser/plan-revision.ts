import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Direction, SceneDirection } from '../../formats/direction.ts';
import { InputError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { Script } from '../../formats/script.ts';
import { type Answer, askUntilValid, type Verdict } from '../ask-until-valid.ts';
import { beatsSchema } from '../director/director-reply.ts';
import { isSpoken } from '../director/is-spoken.ts';
import type { Model } from '../models/model.ts';
import { loadPrompt } from '../prompt.ts';
import { readJsonReply, replySchema } from '../read-json-reply.ts';
import { verifyNarration } from '../verify-narration.ts';

const REPAIRS = 2;
const MAX_TOKENS = 24_000;

const changeSchema = z.object({
  scene: z.number(),
  narration: z.string().optional(),
  title: z.string().optional(),
  idea: z.string().optional(),
  visual: z.string().optional(),
  beats: beatsSchema.optional(),
  note: z.string().optional(),
});

const planSchema = z.object({
  summary: z.string(),
  scenes: z.array(changeSchema),
  script: z.array(z.object({ find: z.string().min(1), replace: z.string() })).default([]),
});

export interface ReviserInput {
  instruction: string;
  /** Names the request. */
  number: number;
  direction: Direction;
  /** The only scenes that may change. */
  only?: number[];
  /** The words on screen, by scene. */
  onScreen: string[][];
  /** The script, if the direction still speaks it. */
  script?: { text: string; parse(text: string): Script };
}

export interface RevisionPlan {
  summary: string;
  scenes: number[];
  direction: Direction;
  /** The new text of the script, if it changes. */
  script?: string;
}

function changeScene(old: SceneDirection, change: z.output<typeof changeSchema> | undefined): SceneDirection {
  if (!change) return old;
  const { scene: _, note, ...fields } = change;
  const scene = { ...old, ...fields, ...(note && { notes: [...(old.notes ?? []), note] }) };
  if (scene.narration === old.narration && !change.beats) return scene;
  const beats = scene.beats.filter(
    ({ at }) => typeof at === 'number' || isSpoken(typeof at === 'string' ? at : at.word, scene.narration),
  );
  return { ...scene, beats };
}

function changeScript(
  { text, parse }: NonNullable<ReviserInput['script']>,
  edits: z.output<typeof planSchema>['script'],
  scenes: SceneDirection[],
): Verdict<string> {
  let changed = text;
  for (const { find, replace } of edits) {
    const parts = changed.split(find);
    if (parts.length !== 2) return { faults: [`"${find}" occurs ${parts.length - 1} times in the script, not once.`] };
    changed = parts.join(replace);
  }
  try {
    const mismatch = verifyNarration(parse(changed), scenes);
    return mismatch ? { faults: [`After your changes: ${mismatch.message}`] } : { value: changed, faults: [] };
  } catch (error) {
    if (error instanceof InputError) return { faults: [error.message] };
    throw error;
  }
}

function judge(reply: string, { direction, only, script }: ReviserInput): Verdict<RevisionPlan> {
  const plan = readJsonReply(planSchema, reply);
  const faults = plan.scenes.flatMap(({ scene }, index) => {
    if (!direction.scenes[scene]) return `There is no scene ${scene}.`;
    if (only && !only.includes(scene)) return `Scene ${scene} is not among those that may change.`;
    return plan.scenes.findIndex((other) => other.scene === scene) < index ? `Scene ${scene} is listed twice.` : [];
  });
  if (faults.length > 0) return { faults };
  const scenes = direction.scenes.map((old, index) =>
    changeScene(
      old,
      plan.scenes.find(({ scene }) => scene === index),
    ),
  );
  const touched = [...scenes.keys()].filter((index) => !isDeepStrictEqual(scenes[index], direction.scenes[index]));
  const isReworded = scenes.some(({ narration }, index) => narration !== direction.scenes[index]?.narration);
  const edited = script && isReworded ? changeScript(script, plan.script, scenes) : undefined;
  if (edited?.faults.length) return { faults: edited.faults };
  const value = { summary: plan.summary, scenes: touched, direction: { ...direction, scenes }, script: edited?.value };
  return { value, faults: [] };
}

/** Turns an instruction into changes to the direction and the script. */
export function planRevision(model: Model, input: ReviserInput, run: Run): Promise<Answer<RevisionPlan>> {
  const { instruction, number, direction, only, onScreen, script } = input;
  const { system, fill } = loadPrompt('reviser');
  const text = fill('task', {
    instruction,
    only: only?.join(', '),
    scenes: direction.scenes.map(({ title, narration, idea, visual, beats, notes }, scene) =>
      JSON.stringify({ scene, title, narration, idea, visual, beats, onScreen: onScreen[scene], notes }),
    ),
    script: script?.text,
  });
  return askUntilValid(
    {
      model,
      request: {
        agent: 'director',
        label: `revision-${number}`,
        system,
        messages: [{ role: 'user', text }],
        schema: replySchema(planSchema),
        maxTokens: MAX_TOKENS,
      },
      rounds: REPAIRS,
      judge: (reply) => judge(reply, input),
    },
    run,
  );
}
