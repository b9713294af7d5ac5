import { lintScene } from '../../agents/lint/lint-scene.ts';
import { type CodeTask, codeWithModel, type Version } from '../../agents/scene/coder.ts';
import { criticise } from '../../agents/scene/critic.ts';
import { type Fault, penalty } from '../../agents/scene/repair-loop.ts';
import type { Design } from '../../formats/design/design.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Narration } from '../../formats/narration.ts';
import { typeErrors } from '../check/type-errors.ts';
import type { Models } from '../models/open-models.ts';
import type { Made } from '../project/project.ts';
import { briefOf, type SceneContext, takeOf } from '../stages/scene-context.ts';
import { describeFailure } from './describe-failure.ts';

export interface CodeJob {
  narration: Narration;
  design: Design;
  draft: string;
  /** The coder's code for an earlier version of the design. */
  earlier?: string;
  /** What the coder has already made of this draft, when only the critic is still to come. */
  coded?: string;
}

type Work = Pick<Made, 'repairs' | 'fallback' | 'isProvisional'> & { version: Version };

/** Takes a draft through the coder and, at high quality, the critic. Nothing is written. */
export async function modelCode(context: SceneContext, { agents }: Models, job: CodeJob): Promise<Made> {
  const { log, index, provider, rehearsal } = context;
  const { narration, design, draft, earlier, coded } = job;
  const take = (source: string) => takeOf(context, narration, design, source);

  const brief = { ...briefOf(context, narration), durationMs: take(draft).contentMs };

  async function check(source: string): Promise<Fault[]> {
    const breaches = lintScene(source);
    const at = (rule: string, line: number, message: string, fix?: string): Fault => {
      const text = source.split('\n')[line - 1]?.trim().slice(0, 100);
      return { rule, severity: 'error', message: `Line ${line}, \`${text}\`: ${message}`, fix };
    };
    const linted = breaches.map(({ rule, line, message, fix }) => at(rule, line, message, fix));
    if (breaches.some(({ rule }) => ['syntax', 'imports', 'forbidden-call', 'default-export'].includes(rule)))
      return linted;
    // Every kind of fault goes back in one round.
    const [[typed = []], measured] = await Promise.all([typeErrors([source], log.run), rehearsal.check(take(source))]);
    return [...linted, ...typed.map(({ line, message }) => at('type-error', line, message)), ...measured];
  }

  /** A scene that can't be played has no sheet. Its findings say why. */
  const sheetOf = ({ source }: Version) =>
    rehearsal.sheet(take(source)).catch((error: unknown) => {
      if (error instanceof ScenewrightError && /^(build|runtime)-error$/.test(error.code)) return undefined;
      throw error;
    });

  async function code(start: Version): Promise<Work> {
    const task: CodeTask = { ...brief, design, start, sheet: (await sheetOf(start)) ?? {}, earlier, check };
    const result = await codeWithModel(agents.coder, task, log.run);
    const { value, repairs, isPassing: isProvisional } = result;
    if (value) return { version: value, repairs };
    const fallback = describeFailure(`Scene ${index} is the compiled draft`, 'coder', result);
    return { version: start, repairs, fallback, isProvisional };
  }

  /** The coder sees what it has written, and may correct it once. */
  async function lookAgain(work: Work): Promise<Work> {
    const { version: start } = work;
    const sheet = start.source === draft ? undefined : await sheetOf(start);
    if (!sheet) return work;
    const task: CodeTask = { ...brief, design, start, sheet, isReview: true, check };
    const { value, repairs: more, failure } = await codeWithModel(agents.coder, task, log.run);
    const repairs = (work.repairs ?? 0) + more;
    if (value && penalty(value.faults) <= penalty(start.faults)) return { version: value, repairs };
    log.info(
      `Scene ${index} is as the coder first wrote it. Its correction was dropped: ${failure ?? 'it measured worse.'}`,
    );
    return { ...work, repairs };
  }

  async function review(work: Work): Promise<Work> {
    const { version: start } = work;
    const sheet = await sheetOf(start);
    if (!sheet) return work;
    const notes = await criticise(agents.critic, { ...brief, sheet, faults: start.faults }, log.run);
    if (!notes.value)
      return {
        ...work,
        fallback: describeFailure(`Scene ${index} was not reviewed`, 'critic', { ...notes, isPassing: false }),
      };
    if (notes.value.length === 0) return work;
    const task: CodeTask = { ...brief, design, start, sheet, critique: notes.value, check };
    const { value, repairs: more, failure } = await codeWithModel(agents.coder, task, log.run);
    const repairs = (work.repairs ?? 0) + more;
    // An opinion never outranks a measurement.
    if (value && penalty(value.faults) <= penalty(start.faults)) return { version: value, repairs };
    const reason = failure ?? `it measured worse (${[...new Set(value?.faults.map(({ rule }) => rule))].join(', ')}).`;
    log.warn(`Scene ${index} is as it was before the critic's notes. The change for them was dropped: ${reason}`);
    return { ...work, repairs };
  }

  const source = coded ?? draft;
  const start = { source, faults: await rehearsal.check(take(source)) };
  const first = coded ? { version: start } : await code(start);
  const second = provider.quality === 'high' ? review : coded ? undefined : lookAgain;
  const { version, ...work }: Work = second && !('fallback' in first) ? await second(first) : first;
  return { ...work, content: version.source, author: version.source === draft ? 'compiler' : 'model' };
}
