import { DEFAULT_STYLE } from '../../design/styles/built-in-styles.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import { type Video, videoSchema } from '../../formats/video.ts';
import { writerOptions } from '../options/agent-options.ts';
import { DEFAULT_FPS, DEFAULT_SIZE } from '../options/options.ts';
import { lockProject } from '../project/lock-project.ts';
import { Project } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import { RunLog } from '../run-log.ts';

const RESETS: Record<string, (video: Video) => Partial<Video>> = {
  style: () => ({ style: DEFAULT_STYLE }),
  size: () => DEFAULT_SIZE,
  aspect: () => DEFAULT_SIZE,
  fps: () => ({ fps: DEFAULT_FPS }),
  voice: () => ({ voice: undefined }),
  voiceover: () => ({ voiceover: undefined }),
  captions: () => ({ captions: undefined }),
  music: ({ audio }) => ({ audio: audio.filter((track) => !track.background) }),
};
const MODEL_CHOICES = ['provider', 'model', 'agentModels', 'quality'];

/** A project remembers its options, but a cell that was emptied means the default again. What was paid for is kept. */
export function forgetOptions(folder: ProjectFolder, dropped: string[]): void {
  if (dropped.length === 0 || !folder.isProject) return;
  const unlock = lockProject(folder);
  try {
    const project = new Project(folder, new RunLog());
    const { ledger } = project;
    const video = folder.read(projectFiles.video, videoSchema);
    for (const name of dropped) {
      if (video) Object.assign(video, RESETS[name]?.(video));
      // The script's own setting then counts as new, and applies.
      delete ledger.frontMatter?.[name === 'size' ? 'aspect' : name];
      if (MODEL_CHOICES.includes(name)) ledger.agents = undefined;
      if (name in writerOptions) folder.remove(projectFiles.brief);
    }
    if (video) folder.write(projectFiles.video, formatStored(video));
    project.saveLedger();
  } finally {
    unlock();
  }
}
