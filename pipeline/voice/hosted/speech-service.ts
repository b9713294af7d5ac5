import { z } from 'zod';
import type { Run } from '../../../formats/progress.ts';

/** When each character of the text is said, as ElevenLabs gives it. */
export const characterTimesSchema = z.object({
  characters: z.array(z.string()),
  character_start_times_seconds: z.array(z.number()),
  character_end_times_seconds: z.array(z.number()),
});

export type CharacterTimes = z.infer<typeof characterTimesSchema>;

export interface Take {
  /** A sound file in any common format. */
  audio: Uint8Array;
  times?: CharacterTimes;
}

/** One voice of one vendor, ready to be asked. */
export interface SpeechService {
  vendor: string;
  keyVariable: string;
  urlVariable: string;
  /** Absent for the vendor's own address. */
  baseUrl?: string;
  /** Kept only so that it can be struck from whatever the service says. */
  key?: string;
  /** Makes one attempt. It throws `Refusal` if the service says no, and anything else if it can't be reached. */
  request(text: string, run: Run): Promise<Take>;
}

/** An HTTP error, as the service gave it. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    /** The vendor's own name for the error, or ''. */
    readonly reason: string,
    message: string,
    readonly headers?: Headers,
  ) {
    super(message);
  }
}
