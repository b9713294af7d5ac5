import type { Voice } from '../voice.ts';

export interface FliteVoice {
  name: string;
  description: string;
  /** Scales the length of every phone, so that each voice speaks at an explainer's pace. */
  stretch: number;
}

export const FLITE_VOICES: readonly FliteVoice[] = [
  { name: 'rms', description: 'American, male', stretch: 1 },
  { name: 'slt', description: 'American, female', stretch: 1.13 },
  { name: 'awb', description: 'Scottish, male', stretch: 1.13 },
];

/** Raise it with any change to pronunciation, pauses or level, so that stored narration is made again. */
const REVISION = 4;

/** The embedded English voice. */
export function fliteVoice(voice: FliteVoice): Voice {
  return {
    id: `flite/${REVISION}/${voice.name}/${voice.stretch}`,
    name: voice.name,
    speak: async (text, run) => (await import('./speak-english.ts')).speakEnglish(text, voice, run),
  };
}
