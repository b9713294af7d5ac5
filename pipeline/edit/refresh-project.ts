import type { Inputs } from '../../formats/ledger.ts';
import { shellPath } from '../files/paths.ts';
import { describeInputs } from '../project/describe-inputs.ts';
import { isModelMade, type Made, type Produced, Project } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import { builtinProvider } from '../providers.ts';
import type { RunLog } from '../run-log.ts';
import { runStages } from '../stages/run-stages.ts';

/** Of what a model's file was made from, the inputs that rules hash in the same way. */
function comparableInputs(file: string): string[] {
  if (file === projectFiles.direction) return ['script'];
  return file.startsWith('scenes/') ? ['design', 'size', 'assets', 'carried'] : [];
}

/** A project in which rules never replace a model's work, and only say when it has fallen behind. */
class ProjectWithoutModels extends Project {
  constructor(
    folder: ProjectFolder,
    private readonly runLog: RunLog,
  ) {
    super(folder, runLog);
  }

  override async produce(file: string, inputs: Inputs, make: () => Made | Promise<Made>): Promise<Produced> {
    const last = this.lastMade(file);
    if (!last || !isModelMade(last.inputs)) return super.produce(file, inputs, make);
    if (file.startsWith('scenes/') && last.author !== 'model') {
      // It keeps its maker, so that the next `make` doesn't pay to have what was previewed written again.
      const { author, repairs, fallback } = last;
      const kept = { ...last.inputs, ...inputs, maker: last.inputs.maker ?? '' };
      return super.produce(file, kept, async () => ({ ...(await make()), author, repairs, fallback }));
    }
    const changed = comparableInputs(file).filter((name) => name in last.inputs && last.inputs[name] !== inputs[name]);
    if (changed.length > 0) {
      this.runLog.warn(
        `A model wrote ${this.folder.name(file)}, so it doesn't follow the change to ${describeInputs(changed)} yet. ` +
          `Run: scenewright make ${shellPath(this.folder.root)} --until scenes`,
      );
    }
    return { owner: 'generated', findings: last.findings ?? [], byModel: true };
  }
}

/** Carries changes to a project's files into its scenes, as `make` does, but asks no model. The caller holds the lock. */
export async function refreshProject(folder: ProjectFolder, log: RunLog): Promise<void> {
  folder.refuseNewerFormat();
  const project = new ProjectWithoutModels(folder, log);
  await runStages({ project, provider: builtinProvider(), options: { until: 'scenes' } }, log);
}
