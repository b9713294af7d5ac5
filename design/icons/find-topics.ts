import { singularForms } from './singular-forms.ts';
import { TOPIC_WORDS, type Topic } from './vocabulary/senses.ts';

/** What an English text is about, so far as that decides between the senses of a word. */
export function findTopics(text: string): ReadonlySet<Topic> {
  const words = new Set((text.toLowerCase().match(/\p{L}+/gu) ?? []).flatMap(singularForms));
  const topics = Object.keys(TOPIC_WORDS) as Topic[];
  return new Set(topics.filter((topic) => [...TOPIC_WORDS[topic]].filter((word) => words.has(word)).length >= 2));
}
