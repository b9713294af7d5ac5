import { findTopics } from '../../design/icons/find-topics.ts';
import { loadIconIndex } from '../../design/icons/load-icon-index.ts';
import { type Design, designSchema } from '../../formats/design/design.ts';
import type { SceneDirection } from '../../formats/direction.ts';
import type { Run } from '../../formats/progress.ts';
import type { DesignerInput } from '../stages.ts';
import { planScene } from './planning/plan-scene.ts';
import type { SceneReading } from './planning/shot.ts';
import type { Lexicon } from './reading/find-things.ts';
import { readNarration, readText } from './reading/read-narration.ts';
import { splitWords } from './reading/tag-words.ts';
import { stageScene } from './staging/stage-scene.ts';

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
  const lexicon: Lexicon = {
    index: isEnglish ? await loadIconIndex() : new Map(),
    topics: findTopics(everything.join(' ')),
  };
  const earlier = direction.scenes.slice(Math.max(0, index - 2), index).map(({ narration }) => narration);
  const subject = readText(earlier.join(' '), lexicon).findLast((clause) => clause.subject)?.subject;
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
  const elements = stageScene(plan, reading.tokens, input);

  const isAsked = scene.material.some(({ kind }) => kind !== 'visual' && kind !== 'emphasis');
  if (!isAsked && reading.tokens.length > 0 && elements.every(({ type }) => type === 'text' || type === 'connector')) {
    const reason =
      reading.clauses.length > 0 ? 'found no sure picture for its words' : 'finds pictures for English words only';
    const message = `Scene ${index} is text only: the built-in designer ${reason}. Give it a list, a table or a flow (A -> B), or use a model.`;
    run.onProgress?.({ type: 'notice', level: 'warning', message });
  }
  // The round trip drops the fields that are undefined.
  return designSchema.parse(
    JSON.parse(JSON.stringify({ formatVersion: 1, summary: scene.idea || undefined, elements })),
  );
}
