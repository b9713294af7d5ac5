import { DEFAULT_MODELS } from '../../agents/models/default-models.ts';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import type { Judgement } from '../../formats/judgement.ts';
import type { AgentSettings } from '../../formats/ledger.ts';
import type { Run } from '../../formats/progress.ts';
import { chooseProvider, type ModelProvider } from '../../pipeline/models/choose-provider.ts';
import { formatAwaiting } from '../../pipeline/models/format-request.ts';
import { openModels } from '../../pipeline/models/open-models.ts';
import type { JudgeFlags } from '../../pipeline/options/suite-options.ts';
import { JUDGE_FOLDER } from '../../pipeline/project/hash-project.ts';
import { lockProject } from '../../pipeline/project/lock-project.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import type { CaptureOptions } from '../../pipeline/stages/video-stage.ts';
import { NoJudgementError } from './ask-for-json.ts';
import { collectExhibit } from './exhibit.ts';
import { quizVideo } from './quiz-video.ts';
import { rateVideo } from './rate-video.ts';

export interface Judge {
  provider: ModelProvider;
  model?: string;
}

/** The judge's own flags, then the flags for all models, then whoever made the video, then the keys that are set. */
export function chooseJudge(flags: JudgeFlags, maker: AgentSettings | undefined, run: Run): Judge {
  const usable = (name?: AgentSettings['provider']) => (name === 'builtin' ? undefined : name);
  const shared = usable(flags.provider) ?? (flags.judgeModel || flags.model ? undefined : usable(maker?.provider));
  const sharesModel = flags.judgeProvider === undefined || flags.judgeProvider === shared;
  const model = flags.judgeModel ?? (sharesModel ? flags.model : undefined);
  const provider = chooseProvider({ provider: flags.judgeProvider ?? shared, model, env: process.env }, run);
  if (provider.name === 'builtin') {
    throw new InputError(
      'no-model',
      '--judge needs a model that can see. Set ANTHROPIC_API_KEY or OPENAI_API_KEY, or add --judge-provider files.',
    );
  }
  if (provider.name === 'files') return { provider };
  const makersModel = maker?.provider === provider.name ? maker.model : undefined;
  return { provider, model: model ?? makersModel ?? DEFAULT_MODELS[provider.name] };
}

/** A model's rubric and quiz for a project as it stands. Replies are kept, so asking again costs nothing. */
export async function judgeProject(
  folder: ProjectFolder,
  judge: Judge,
  options: CaptureOptions & Pick<JudgeFlags, 'budgetUsd' | 'prices'>,
  run: Run,
): Promise<Judgement> {
  const unlock = lockProject(folder);
  try {
    const own = new ProjectFolder(folder.path(JUDGE_FOLDER));
    const budgetUsd = judge.provider.name === 'files' ? undefined : options.budgetUsd;
    const models = openModels({ ...judge, folder: own, budgetUsd, pricesFile: options.prices }, run);
    const model = models.agents.critic;
    run.onProgress?.({ type: 'stage', stage: 'judge' });
    const exhibit = await collectExhibit(folder, options, run);
    const [rubric, quiz] = await Promise.allSettled([rateVideo(model, exhibit, run), quizVideo(model, exhibit, run)]);

    const errors: unknown[] = [rubric, quiz].flatMap((part) => (part.status === 'rejected' ? [part.reason] : []));
    const problems = errors.flatMap((error) => (error instanceof NoJudgementError ? [error.message] : []));
    for (const error of errors) {
      if (!(error instanceof NoJudgementError) && !models.awaiting.some((awaited) => awaited === error)) throw error;
    }
    models.close();
    for (const message of problems) run.onProgress?.({ type: 'notice', level: 'warning', message });
    if (models.awaiting.length > 0) {
      const requests = models.awaiting.map(({ requestFile, replyFile }) => ({
        request: requestFile,
        reply: replyFile,
      }));
      const message = formatAwaiting(models.awaiting, 'the same scenewright eval command');
      throw new ScenewrightError('awaiting-reply', message, { requests });
    }
    return {
      label: 'model judgement',
      model: model.id,
      frames: exhibit.frames.length,
      rubric: rubric.status === 'fulfilled' ? rubric.value : null,
      quiz: quiz.status === 'fulfilled' ? quiz.value : null,
      problems,
      costUsd: models.accounting().total.costUsd,
    };
  } finally {
    unlock();
  }
}
