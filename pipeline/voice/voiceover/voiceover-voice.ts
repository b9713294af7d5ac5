import { hashContent, hashData } from '../../files/hash.ts';
import { readLimited } from '../../files/read-limited.ts';
import type { Speech, Voice } from '../voice.ts';

/** Raise it with any change to the cuts or word times, so that stored narration is made again. */
const REVISION = 1;

export interface Recording {
  path: string;
  /** To show the user. */
  name: string;
  /** Every scene's narration, in the order in which it was read. */
  texts: string[];
  language: string;
}

/** The user's own reading of the whole script. It is aligned once, when the first scene needs it. */
export function voiceoverVoice(recording: Recording): Voice {
  const { path, texts, language } = recording;
  let split: Promise<(scene: number) => Speech> | undefined;
  return {
    id: `voiceover/${REVISION}/${hashContent(readLimited(path))}/${hashData([texts, language])}`,
    name: 'voiceover',
    async speak(text, run, scene = texts.indexOf(text)) {
      split ??= import('./split-recording.ts').then(({ splitRecording }) => splitRecording(recording, run));
      return (await split)(scene);
    },
  };
}
