import type { Show } from '../../formats/live-protocol.ts';

const absolute = (url: string): string => new URL(url, document.baseURI).href;

/** Makes a show's URLs absolute, since a scene's window has another base. The screen does all scaling. */
export function resolveShow({ plan, soundUrl }: Show): Show {
  const scenes = plan.scenes.map((scene) => ({
    ...scene,
    moduleUrl: absolute(scene.moduleUrl),
    resourcesUrl: absolute(scene.resourcesUrl),
  }));
  const outputSize = { width: plan.width, height: plan.height };
  return {
    plan: { ...plan, outputSize, scenes, filesUrl: absolute(plan.filesUrl) },
    soundUrl: soundUrl && absolute(soundUrl),
  };
}
