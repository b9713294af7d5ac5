import { SCENE_PACKAGES } from '../../formats/scene-packages.ts';
import type { StagePlan } from '../../formats/stage-protocol.ts';
import type { SceneWindow } from '../scene/scene-page.ts';

/** Every module of the stage's bundle is in one folder, this one included. */
function stageFile(name: string): string {
  return new URL(name, `${import.meta.url}`).href;
}

function scenePage({ filesUrl, transparent }: StagePlan, isLive: boolean): string {
  const imports = Object.fromEntries(
    Object.entries(SCENE_PACKAGES).map(([name, file]) => [name, stageFile(`${file}.js`)]),
  );
  // Nearly every scene imports these. The large ones are worth a guess only live, where a window is opened ahead.
  const preloads = [...(isLive ? ['runtime', 'motion'] : []), 'react', 'jsx-runtime'].map(
    (name) => `<link rel="modulepreload" href="${stageFile(`${name}.js`)}">`,
  );
  return `<!doctype html><html${transparent ? ' data-transparent' : ''}${isLive ? ' data-live' : ''}><meta charset="utf-8">
    <base href="${new URL(filesUrl, location.href).href}">
    <link rel="stylesheet" href="${stageFile('page.css')}">
    <script type="importmap">${JSON.stringify({ imports })}</script>${preloads.join('')}
    <script type="module" src="${stageFile('scene-page.js')}"></script>`;
}

/** Gives a scene a window of its own, the size of the video, with its own clock, styles and copy of Motion. */
export async function openSceneWindow(
  iframe: HTMLIFrameElement,
  parent: Element,
  plan: StagePlan,
  isLive = false,
): Promise<SceneWindow> {
  iframe.style.cssText = `position:absolute;left:0;top:0;border:0;width:${plan.width}px;height:${plan.height}px`;
  // Added together, two halves of a cross-fade are solid where both scenes are.
  if (plan.transparent) iframe.style.mixBlendMode = 'plus-lighter';
  if (isLive) iframe.style.visibility = 'hidden';
  iframe.srcdoc = scenePage(plan, isLive);
  await new Promise((resolve) => {
    iframe.addEventListener('load', resolve, { once: true });
    parent.append(iframe);
  });
  return iframe.contentWindow as SceneWindow;
}
