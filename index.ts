export { type EvaluateOptions, evaluate } from './evals/score/evaluate.ts';
export { ScenewrightError } from './formats/errors.ts';
export type { Evaluation } from './formats/evaluation.ts';
export type { ProgressEvent } from './formats/progress.ts';
export type { Finding, Report } from './formats/report.ts';
export { type BatchOptions, type BatchResult, batch } from './pipeline/operations/batch.ts';
export { type CheckOptions, type CheckResult, check } from './pipeline/operations/check.ts';
export { type DoctorResult, doctor } from './pipeline/operations/doctor.ts';
export {
  type InstallSkillsOptions,
  type InstallSkillsResult,
  installSkills,
} from './pipeline/operations/install-skills.ts';
export { type MakeOptions, type MakeResult, make } from './pipeline/operations/make.ts';
export { type PublishOptions, type PublishResult, publish } from './pipeline/operations/publish.ts';
export { type RenderOptions, type RenderResult, render } from './pipeline/operations/render.ts';
export { type ReviseOptions, type ReviseResult, revise } from './pipeline/operations/revise.ts';
export { type StillOptions, type StillResult, still } from './pipeline/operations/still.ts';
export { verifyWebhook } from './service/webhooks/signature.ts';
export type { WebhookPayload } from './service/webhooks/write-letter.ts';
