import type { Design } from '../../formats/design/design.ts';
import type { Run } from '../../formats/progress.ts';
import { extractCode, stripThinking } from '../models/extract.ts';
import type { Model, ModelMessage } from '../models/model.ts';
import { loadPrompt } from '../prompt.ts';
import { applyEdits } from './apply-edits.ts';
import { describeFault, type Fault, isError, type Repaired, repairLoop } from './repair-loop.ts';
import { briefFields, handedOn, type SceneBrief } from './scene-brief.ts';

const ROUNDS = 2;
const MOST_TOKENS = 32_000;

/** A scene's code that plays, and what was measured in it. */
export interface Version {
  source: string;
  faults: Fault[];
}

export type Sheet = Pick<ModelMessage, 'images' | 'imagesId'>;

export interface CodeTask extends SceneBrief {
  design: Design;
  /** What to improve on: the compiled draft, or the coder's own code with `isReview` or `critique`. */
  start: Version;
  sheet: Sheet;
  /** The code of an earlier version of the design. */
  earlier?: string;
  critique?: string[];
  /** The coder is looking at its own result. */
  isReview?: boolean;
  /** Lints, type-checks, plays and measures a reply. */
  check(source: string): Promise<Fault[]>;
}

function wantsToKeep(reply: string): boolean {
  const text = stripThinking(reply);
  return /^\W*KEEP\b|\bKEEP\W*$/.test(text) && !/\bexport\s/.test(text);
}

/** The faults that a version adds. Each of the start's excuses one like it, unless that one has grown to an error. */
function addedFaults(faults: Fault[], { faults: known }: Version): Fault[] {
  const excuses = [...known];
  return faults.filter((fault) => {
    const at = excuses.findIndex(
      (old) => old.rule === fault.rule && old.element === fault.element && (isError(old) || !isError(fault)),
    );
    if (at >= 0) excuses.splice(at, 1);
    return at < 0;
  });
}

function lostIds({ direction, index, start }: CodeTask, source: string): Fault[] {
  const names = (code: string, id: string) => code.includes(`"${id}"`) || code.includes(`'${id}'`);
  return handedOn(direction, index)
    .filter((id) => names(start.source, id) && !names(source, id))
    .map((id) => ({
      rule: 'direction',
      severity: 'error',
      message: `"${id}" is gone, and the next scene takes it over.`,
    }));
}

/** Asks a model to improve on a scene's code. No version that adds an error is returned; `start` is, for `KEEP`. */
export function codeWithModel(model: Model, task: CodeTask, run: Run): Promise<Repaired<Version>> {
  const { index, design, start, sheet, earlier, critique, isReview } = task;
  const prompt = loadPrompt('coder');
  const text = prompt.fill('task', {
    ...briefFields(task),
    design: critique || isReview ? undefined : JSON.stringify(design),
    isReview,
    draft: start.source.trim(),
    findings: start.faults.map((fault) => `- ${describeFault(fault)}`),
    earlier: earlier?.trim(),
    critique: critique?.map((note) => `- ${note}`),
  });
  return repairLoop<Version>(
    {
      model,
      request: {
        agent: 'coder',
        label: `scene-${index}-coder${critique ? '-notes' : isReview ? '-review' : ''}`,
        system: prompt.system,
        messages: [{ role: 'user', text, ...sheet }],
        maxTokens: MOST_TOKENS,
      },
      rounds: ROUNDS,
      async attempt(reply) {
        const source =
          applyEdits(start.source, stripThinking(reply)) ?? (wantsToKeep(reply) ? start.source : extractCode(reply));
        if (source === start.source) return { value: start, faults: [] };
        const faults = [...(await task.check(source)), ...lostIds(task, source)];
        const added = addedFaults(faults, start);
        return { value: added.some(isError) ? undefined : { source, faults }, faults: added };
      },
    },
    run,
  );
}
