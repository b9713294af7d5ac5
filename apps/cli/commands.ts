import { scoreOptions } from '../../evals/score/score-options.ts';
import { InputError } from '../../formats/errors.ts';
import type { Recording } from '../../formats/report.ts';
import { displayPath, shellPath } from '../../pipeline/files/paths.ts';
import type { MakeResult } from '../../pipeline/operations/make.ts';
import { iconsOptions } from '../../pipeline/options/icons-options.ts';
import {
  checkCommandOptions,
  makeOptions,
  renderOptions,
  reviseOptions,
  skillsOptions,
  stillOptions,
} from '../../pipeline/options/options.ts';
import { judgeOptions, suiteOptions } from '../../pipeline/options/suite-options.ts';
import { batchCommand } from './batch-command.ts';
import { command } from './command.ts';
import { listFindings, summarizeFindings } from './format-findings.ts';
import { listIcons } from './format-icons.ts';
import { formatLength } from './format-length.ts';
import { summarizeUsage } from './format-usage.ts';
import { previewCommand } from './preview-command.ts';
import { publishCommand } from './publish-command.ts';
import { serveCommand } from './serve-command.ts';
import { workerCommand } from './worker-command.ts';

function videoLine(output: string, durationMs: number, recording?: Recording): string {
  const line = `${displayPath(output)} (${formatLength(durationMs)})`;
  if (!recording?.reused) return line;
  if (recording.recorded === 0) return `Nothing needed recording again.\n${line}`;
  return `Recorded ${recording.recorded} of ${recording.segments.length} segments; the rest were unchanged.\n${line}`;
}

function describeMade({ project, output, durationMs = 0, report }: MakeResult): string {
  const usage = summarizeUsage(report);
  if (!output)
    return `${usage}Stopped after the ${report.stage} stage. To go on, run: scenewright make ${shellPath(project)}`;
  const findings = report.scenes.flatMap((scene) => scene.findings);
  return usage + summarizeFindings(findings, project) + videoLine(output, durationMs, report.recording);
}

export const commands = [
  command({
    name: 'make',
    description: 'turn a prompt or a script into a narrated video, or resume a project',
    input: 'a prompt in quotes, a script file or a project folder',
    example: 'make lesson.md',
    options: makeOptions,
    async run(call) {
      const result = await (await import('../../pipeline/operations/make.ts')).make(call);
      return { result, text: describeMade(result) };
    },
  }),
  command({
    name: 'revise',
    description: 'change a finished video, redoing only the scenes that it touches',
    input: 'a project folder',
    second: { name: 'instruction', description: 'what to change, in quotes' },
    example: 'revise outputs/tides "Make the Moon larger" --scene 2',
    options: reviseOptions,
    async run(call) {
      const result = await (await import('../../pipeline/operations/revise.ts')).revise(call);
      const { summary, scenes } = result.revision;
      const which = `${scenes.length === 1 ? 'scene' : 'scenes'} ${scenes.join(', ')}`;
      const what = 'undo' in call && call.undo ? 'Undid the change to' : 'Revised';
      return { result, text: `${what} ${which}: ${summary}\n${describeMade(result)}` };
    },
  }),
  command({
    name: 'render',
    description: 'record a project as it stands, or a lone scene',
    input: 'a project folder or a .tsx scene',
    example: 'render Intro.tsx --duration 5 -o intro.mp4',
    options: renderOptions,
    async run(call) {
      const result = await (await import('../../pipeline/operations/render.ts')).render(call);
      return { result, text: videoLine(result.output, result.durationMs, result.recording) };
    },
  }),
  command({
    name: 'still',
    description: 'save one frame, or a contact sheet',
    input: 'a project folder or a .tsx scene',
    example: 'still outputs/lesson --at 12.5 -o cover.png',
    options: stillOptions,
    async run(call) {
      const result = await (await import('../../pipeline/operations/still.ts')).still(call);
      const what = result.atMs === undefined ? 'contact sheet' : `at ${Number((result.atMs / 1000).toFixed(3))} s`;
      return { result, text: `${displayPath(result.output)} (${what})` };
    },
  }),
  command({
    name: 'check',
    description: 'find what is cut off, overlapping or unreadable, without recording',
    input: 'a project folder or a .tsx scene',
    example: 'check outputs/lesson',
    options: checkCommandOptions,
    async run(call) {
      const result = await (await import('../../pipeline/operations/check.ts')).check(call);
      return { result, ok: result.ok, text: listFindings(result.findings, result.still) };
    },
  }),
  previewCommand,
  publishCommand,
  batchCommand,
  serveCommand,
  workerCommand,
  command({
    name: 'eval',
    description: 'score a project from 0 to 100, or make and score a suite of videos',
    input: 'a project folder, a suite file, suite:prompts, suite:scripts or suite:smoke',
    example: 'eval outputs/lesson',
    options: { ...suiteOptions, ...judgeOptions, ...scoreOptions },
    run: async (call) => (await import('./run-eval.ts')).runEval(call),
  }),
  command({
    name: 'icons',
    description: 'search the offline library of icons and pictures',
    input: 'words to search for',
    takesWords: true,
    example: 'icons credit card',
    options: iconsOptions,
    async run({ input, ...options }) {
      const result = await (await import('../../pipeline/assets/find-icons.ts')).findIcons(input, options);
      return { result, text: listIcons(result.icons, input) };
    },
  }),
  command({
    name: 'skills',
    description: '"skills install" teaches a coding agent to make videos',
    input: 'the word "install"',
    example: 'skills install',
    options: skillsOptions,
    async run({ input, ...call }) {
      if (input !== 'install') {
        throw new InputError('bad-usage', `skills has no action "${input}". Run: scenewright skills install`);
      }
      const result = await (await import('../../pipeline/operations/install-skills.ts')).installSkills(call);
      const statuses = result.files.map(({ status }) => status);
      const counts = [...new Set(statuses)].map((kind) => `${statuses.filter((one) => one === kind).length} ${kind}`);
      const where = result.dirs.map(displayPath).join(' and ');
      return { result, text: `${result.skills.length} skills are in ${where}. Files: ${counts.join(', ')}.` };
    },
  }),
  command({
    name: 'doctor',
    description: 'say what is installed and what is missing',
    example: 'doctor',
    options: {},
    async run(call) {
      const result = await (await import('../../pipeline/operations/doctor.ts')).doctor(call);
      const width = Math.max(...result.checks.map(({ name }) => name.length));
      const lines = result.checks.map(
        ({ name, ok, detail, fix }) =>
          `${ok ? 'ok     ' : 'MISSING'}  ${name.padEnd(width)}  ${detail}${fix ? `\n         ${fix}` : ''}`,
      );
      return { result, ok: result.ok, text: lines.join('\n') };
    },
  }),
];
