import { spokenTerms, type Term } from '../../agents/terms.ts';
import type { SeenState } from '../../formats/observation.ts';
import type { Stretch } from '../../formats/stretch.ts';
import type { Evidence, SceneEvidence } from './evidence.ts';
import { stateAt } from './life.ts';
import { type Content, castRoles } from './roles.ts';

const GLANCE_MS = 100;

/** What is on screen for a moment. */
export interface Glance extends Stretch {
  shown: { thing: Content; state: SeenState }[];
}

/** A scene as a viewer takes it in. */
export interface SceneView extends SceneEvidence {
  index: number;
  terms: Term[];
  content: Content[];
  glances: Glance[];
}

export function viewScene(scene: SceneEvidence, index: number, { size, language }: Evidence): SceneView {
  const { words, things = [], durationMs } = scene;
  const terms = spokenTerms(words, language);
  const content = castRoles(things, size, new Set(terms.map(({ key }) => key)));
  const glances = Array.from({ length: Math.ceil(durationMs / GLANCE_MS) }, (_, count): Glance => {
    const fromMs = count * GLANCE_MS;
    const shown = content.flatMap((thing) => {
      const state = stateAt(thing, fromMs);
      return state ? { thing, state } : [];
    });
    return { fromMs, toMs: Math.min(durationMs, fromMs + GLANCE_MS), shown };
  });
  return { ...scene, index, terms, content, glances };
}
