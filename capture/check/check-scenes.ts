import { readFile } from 'node:fs/promises';
import type { SeenThing } from '../../formats/observation.ts';
import type { Finding } from '../../formats/report.ts';
import type { SceneFinding, SceneInspection, SceneWarning } from '../../formats/stage-protocol.ts';
import { frameCount } from '../../formats/timeline.ts';
import type { Footage, FootageCache } from '../cache/footage-cache.ts';
import type { Announcer } from '../record/announce.ts';
import { toDataUrl } from '../record/data-url.ts';
import { pageCount } from '../record/page-count.ts';
import type { Shoot } from '../record/shoot.ts';
import { asFinding, loadAlone, wholeScene } from './scene-alone.ts';

const KIND = 'inspection';

export interface Inspected {
  findings: Finding[];
  /** What each scene showed, by its number. A scene that can't be played has no entry. */
  seen: Map<number, SeenThing[]>;
}

const FIXES: Record<string, string> = {
  'missing-cue': "Cue it on a word that the scene's narration has, or on a time in milliseconds.",
  'missing-image': 'Put the image in the project and give its path from the project folder, or draw it instead.',
  'missing-icon': 'Give the set:name of an icon that exists, or take the icon out.',
  'missing-target': 'Give the id of an element that is in the scene at that time.',
  'blocked-request': 'Put the file in the project, or pass --allow-host with its host.',
};

function fromWarning({ rule, message, timeMs }: SceneWarning): SceneFinding {
  // A warning that goes on after its first sentence says there what to do.
  const fix = FIXES[rule] ?? /\. ([A-Z][^.]*\.)$/.exec(message)?.[1] ?? 'Change what the message names.';
  return { rule, severity: 'warning', timeMs, durationMs: null, element: null, box: null, message, fix };
}

function inspect(shoot: Shoot, cache: FootageCache, scene: number): Promise<Footage> {
  const { plan } = shoot.playback;
  const options = { signal: shoot.run.signal };
  return shoot.withCamera(async (camera) => {
    const { page } = camera;
    await loadAlone(camera, plan, scene);
    let step = await page.call('inspect', [scene], options);
    while ('needsScreenshot' in step) {
      const png = await page.screenshot(plan.outputSize, 1, 'png', options);
      step = await page.call('resumeInspection', [toDataUrl(png, 'png')], options);
    }
    const segment = wholeScene(plan, scene);
    return cache.put(KIND, segment, JSON.stringify(step), await camera.seen(segment));
  });
}

/** Each scene's inspection, or else the finding that it can't be played. */
async function inspectAtOnce(
  shoot: Shoot,
  cache: FootageCache,
  scenes: number[],
): Promise<Map<number, Footage | Finding>> {
  const results = new Map<number, Footage | Finding>();
  if (scenes.length === 0) return results;
  const { plan } = shoot.playback;
  const report = (): void =>
    shoot.run.onProgress?.({ type: 'stage', stage: 'check', done: results.size, total: scenes.length, unit: 'scenes' });
  report();
  // A frame is checked in a fraction of the time that it takes to record.
  const work = frameCount(scenes.map((scene) => wholeScene(plan, scene))) / 4;
  const waiting = scenes.values();
  await shoot.atOnce(Math.min(scenes.length, pageCount(work, plan.outputSize, shoot.machine)), async (each) => {
    for (const scene of waiting) {
      results.set(scene, await inspect(each, cache, scene).catch((error: unknown) => asFinding(scene, error)));
      report();
    }
  });
  return results;
}

function placeFindings(measured: SceneFinding[], { facts }: Footage, scene: number, startMs: number): Finding[] {
  return [...measured, ...facts.warnings.flat().map(fromWarning)]
    .map(({ rule, severity, timeMs, durationMs, element, box, message, fix }) => ({
      ...{ rule, severity, scene },
      timeMs: Math.round(startMs + (timeMs ?? 0)),
      durationMs: durationMs && Math.round(durationMs),
      ...{ element, box, message, fix },
    }))
    .sort((a, b) => a.severity.localeCompare(b.severity) || a.timeMs - b.timeMs);
}

/** Checks the scenes whose findings the cache lacks. */
export async function checkScenes(
  shoot: Shoot,
  cache: FootageCache,
  scenes: number[],
  unbuilt: Map<number, Finding>,
  announcer: Announcer,
): Promise<Inspected> {
  const { plan } = shoot.playback;
  const built = scenes.filter((scene) => !unbuilt.has(scene));
  const cached = await Promise.all(built.map((scene) => cache.get(KIND, wholeScene(plan, scene))));
  const inspected = await inspectAtOnce(
    shoot,
    cache,
    built.filter((_, index) => !cached[index]),
  );
  const findings = [...unbuilt.values()];
  const seen: Inspected['seen'] = new Map();
  for (const [index, scene] of built.entries()) {
    const segment = wholeScene(plan, scene);
    const entry = (cached[index] ?? inspected.get(scene)) as Footage | Finding;
    if ('rule' in entry) {
      findings.push(entry);
      continue;
    }
    announcer.footage(shoot.run, segment, { warnings: [], fallback: entry.facts.fallback });
    const inspection: SceneInspection = JSON.parse(await readFile(entry.path, 'utf8'));
    findings.push(...placeFindings(inspection.findings, entry, scene, (segment.fromFrame * 1000) / plan.fps));
    seen.set(scene, inspection.things);
  }
  return { findings: findings.sort((a, b) => a.scene - b.scene), seen };
}
