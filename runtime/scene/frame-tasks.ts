/** `isShown` is false on the frames that a seek only passes through. */
export type FrameTask = (frame: number, isShown: boolean) => void;

const tasks = new Set<FrameTask>();

/** Runs `task` once on every frame, when the scene has settled. It may hold the frame, but not change the scene. */
export function afterEachFrame(task: FrameTask): () => void {
  tasks.add(task);
  return () => void tasks.delete(task);
}

/** Returns whether there were any. */
export function runFrameTasks(frame: number, isShown: boolean): boolean {
  for (const task of tasks) task(frame, isShown);
  return tasks.size > 0;
}
