import {
  type CodeEdit,
  type CodeRange,
  type CodeTarget,
  editCode,
  findCode,
  type Splice,
} from '../../../design/figures/code-edits.ts';
import { tidyCode } from '../../../design/figures/code-layout.ts';
import type { Cue } from '../../../formats/cue.ts';
import type { Color } from '../../../formats/design/common.ts';
import { timedSteps } from '../part-timing.ts';

export interface CodeDecoration {
  kind: 'underline' | 'squiggle' | 'strike' | 'box' | 'highlight';
  range: CodeTarget;
  color?: Color;
  /** Makes it a part, at which a connector can aim. */
  id?: string;
}

/** What is picked out, until another step says otherwise or the code changes. */
export interface CodeLook {
  /** Line numbers. */
  focus?: number[];
  /** A list is always several targets. */
  selection?: Exclude<CodeTarget, readonly string[]> | readonly CodeTarget[];
  decorations?: readonly CodeDecoration[];
}

export interface CodeStep extends CodeLook {
  at: Cue;
  durationMs?: number;
  /** The whole next version. */
  code?: string;
  edits?: readonly CodeEdit[];
}

export interface ListingState {
  at: number;
  durationMs: number;
  version: number;
  focus: number[];
  selection: CodeRange[];
  decorations: (Omit<CodeDecoration, 'range'> & { range: CodeRange })[];
}

export interface CodeVersion {
  code: string;
  /** How it was made from the version before, if by edits. */
  splices?: Splice[];
}

const MORPH_MS = 900;
const FOCUS_MS = 350;
const PLAIN = { focus: [], selection: [], decorations: [] };

function lookOn(code: string, look: CodeLook, kept: Pick<ListingState, keyof typeof PLAIN>) {
  const targets = look.selection === undefined || Array.isArray(look.selection) ? look.selection : [look.selection];
  // Both pick out by dimming the rest, so one replaces the other.
  const picked = look.focus || targets ? PLAIN : kept;
  return {
    focus: look.focus ?? picked.focus,
    selection: targets?.flatMap((target) => findCode(code, target)) ?? picked.selection,
    decorations:
      look.decorations?.flatMap((each) => findCode(code, each.range).map((range) => ({ ...each, range }))) ??
      kept.decorations,
  };
}

/** The versions of the code, and the listing after each step. */
export function codeStates(props: CodeLook & { code: string; steps?: readonly CodeStep[] }) {
  let version: CodeVersion = { code: tidyCode(props.code) };
  let state: ListingState = { at: 0, durationMs: 0, version: 0, ...lookOn(version.code, props, PLAIN) };
  const [versions, states] = [[version], [state]];
  const changes = (step: CodeStep) => step.code !== undefined || step.edits !== undefined;
  const steps = (props.steps ?? []).map((step) => ({
    ...step,
    durationMs: step.durationMs ?? (changes(step) ? MORPH_MS : FOCUS_MS),
  }));
  for (const step of timedSteps(steps, MORPH_MS)) {
    if (step.code !== undefined && step.edits) throw new Error('A step of some code gives code or edits, not both.');
    if (changes(step)) {
      version = step.edits ? editCode(version.code, step.edits) : { code: tidyCode(step.code ?? '') };
      versions.push(version);
    }
    const look = lookOn(version.code, step, changes(step) ? PLAIN : state);
    state = { at: step.at, durationMs: step.durationMs, version: versions.length - 1, ...look };
    states.push(state);
  }
  return { versions, states };
}
