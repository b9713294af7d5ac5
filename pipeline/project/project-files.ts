/** Where things are in a project folder. */
export const projectFiles = {
  video: 'video.json',
  ledger: 'ledger.json',
  brief: 'brief.json',
  script: 'script.md',
  style: 'style.json',
  styleFiles: 'style',
  direction: 'direction.json',
  assets: 'assets/manifest.json',
  report: 'report.json',
  mp4: 'video.mp4',
  srt: 'video.srt',
  vtt: 'video.vtt',
  check: 'check.png',
  sheet: 'sheet.png',
  lock: '.cache/lock',
  cache: '.cache',
  parsedScript: '.cache/script',
  replaced: '.cache/replaced',
} as const;

export function sceneFiles(index: number) {
  return {
    narration: `narration/scene-${index}.json`,
    audio: `narration/scene-${index}.wav`,
    design: `design/scene-${index}.json`,
    scene: `scenes/Scene${index}.tsx`,
  };
}

/** The two files of a scene that agents write: its design and its code. */
export function workOf(index: number): string[] {
  const { design, scene } = sceneFiles(index);
  return [design, scene];
}

/** The scene that a file belongs to, if it is one of `sceneFiles`. */
export function sceneIndexOf(file: string): number | undefined {
  const index = Number(/(\d+)\.\w+$/.exec(file)?.[1]);
  return Object.values(sceneFiles(index)).includes(file) ? index : undefined;
}
