import { STAGE_LABELS } from '../../../../formats/stage-labels.ts';
import type { Job } from '../../api.ts';
import { Spinner } from './spinner.tsx';
import { inWords } from './wording.ts';

export function stageLabel(progress: Job['progress']): string {
  return progress ? (STAGE_LABELS[progress.stage] ?? inWords(progress.stage)) : 'Starting';
}

export function Progress({ progress }: { progress: Job['progress'] }) {
  const { done = 0, total, unit = '' } = progress ?? {};
  return (
    <div className="stack">
      <div className="row">
        <Spinner />
        <span role="status">{stageLabel(progress)}</span>
        <span className="push hint figures">{total ? `${done} of ${total} ${unit}` : ''}</span>
      </div>
      <progress aria-label={stageLabel(progress)} value={total ? done : 0} max={total || 1} />
    </div>
  );
}
