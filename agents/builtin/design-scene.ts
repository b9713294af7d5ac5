import { findTopics } from '../../design/icons/find-topics.ts';
import { loadIconIndex } from '../../design/icons/load-icon-index.ts';
import { type Design, designSchema } from '../../formats/design/design.ts';
import type { SceneDirection } from '../../formats/direction.ts';
import type { Run } from '../../formats/progress.ts';
import type { DesignerInput } from '../stages.ts';
import { planScene } from './planning/plan-scene.ts';
import type { SceneReading } from './planning/shot.ts';
import { findDeeds } from './reading/find-deeds.ts';
import type { Lexicon } from './reading/find-things.ts';
import { findPortions, readNarration, readText } from './reading/read-narration.ts';
import { splitWords } from './reading/tag-words.ts';
import { stageScene } from './staging/stage-scene.ts';

/** How many scenes back a thing may have been introduced. */
const LOOK_BACK = 6;

function textsOf({ material }: SceneDirection, kind: 'visual' | 'emphasis'): string {
  return material.flatMap((entry) => (entry.kind === kind ? entry.text : [])).join('. ');
}

async function readScene(
  scene: SceneDirection,
  { direction, index, words, durationMs, size }: DesignerInput,
): Promise<SceneReading> {
  const isEnglish = /^en\b/i.test(direction.language);
  const everything = [direction.title, ...direction.scenes.flatMap(({ title, narration }) => [title, narration])];
  // An English word list would misread other languages: German "Gift" is poison.
  const general: Lexicon = {
    index: isEnglish ? await loadIconIndex() : new Map(),
    topics: findTopics(everything.join(' ')),
  };
  const earlier = direction.scenes.slice(Math.max(0, index - LOOK_BACK), index).map(({ narration }) => narration);
  const told = readText(earlier.join(' '), general);
  const lexicon = { ...general, portions: findPortions(told) };
  const subject = readText(earlier.slice(-2).join(' '), lexicon).findLast((clause) => clause.subject)?.subject;
  const clauses = isEnglish ? readNarration(words, lexicon, subject) : [];
  const visual = textsOf(scene, 'visual');
  const wanted = readText(`${visual}. ${textsOf(scene, 'emphasis')}`, lexicon).flatMap(({ tokens }) =>
    tokens.map(({ lemma }) => lemma),
  );
  const capacity =
    Math.max(size.width, size.height) > 1.3 * Math.min(size.width, size.height) ? 4 : scene.title ? 2 : 3;
  return {
    words,
    tokens: clauses[0]?.tokens ?? splitWords(words),
    clauses,
    deeds: findDeeds(clauses),
    lexicon,
    durationMs,
    capacity,
    visual,
    wanted: new Set(wanted),
  };
}

/** Reads a scene's narration, plans its shots and lays them out. */
export async function designScene(input: DesignerInput, run: Run): Promise<Design> {
  const { direction, index } = input;
  const scene = direction.scenes[index];
  if (!scene) throw new RangeError(`The direction has no scene ${index}.`);
  const reading = await readScene(scene, input);
  const plan = planScene(scene, direction.title.trim() || '…', reading);
  const { elements, dropped } = stageScene(plan, reading.tokens, input);
  if (dropped.length > 0) {
    const message = `Scene ${index} has no time to show: ${dropped.join(', ')}. Shorter sentences give each picture more.`;
    run.onProgress?.({ type: 'notice', level: 'info', message });
  }
  if (plan.ignoresDescription) {
    const message = `Scene ${index}: the built-in designer has no picture for "${reading.visual}". Name concrete things, add an image, or use a model.`;
    run.onProgress?.({ type: 'notice', level: 'warning', message });
  }

  const isAsked = scene.material.some(({ kind }) => kind !== 'visual' && kind !== 'emphasis');
  if (!isAsked && reading.tokens.length > 0 && elements.every(({ type }) => type === 'text' || type === 'connector')) {
    const reason =
      reading.clauses.length > 0 ? 'found no sure picture for its words' : 'finds pictures for English words only';
    const message = `Scene ${index} is text only: the built-in designer ${reason}. Give it a list, a table or a flow (A -> B), or use a model.`;
    run.onProgress?.({ type: 'notice', level: 'warning', message });
  }
  // The round trip drops the fields that are undefined.
  return designSchema.parse(JSON.parse(JSON.stringify({ summary: scene.idea || undefined, elements })));
}
