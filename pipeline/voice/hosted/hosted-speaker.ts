import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import PQueue from 'p-queue';
import { ScenewrightError } from '../../../formats/errors.ts';
import { parseStored } from '../../../formats/parse-stored.ts';
import type { Run } from '../../../formats/progress.ts';
import { noteKeyDestination } from '../../files/dot-env.ts';
import { hashData } from '../../files/hash.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { decodePcm, pcmToSound } from '../decode-sound.ts';
import { joinSpeech } from '../join-speech.ts';
import { splitWords } from '../split-words.ts';
import type { Speech } from '../voice.ts';
import type { HostedChoice } from './hosted-voice.ts';
import { requestTake } from './request-take.ts';
import { characterTimesSchema, type SpeechService } from './speech-service.ts';
import { splitPassages } from './split-passages.ts';
import { wordsFromCharacters } from './words-from-characters.ts';

/** ElevenLabs' free plan allows no more. */
const REQUESTS_AT_ONCE = 2;
const PASSAGE_GAP_MS = 300;

/** Speaks through a service, and keeps every reply under a name made from what was asked, so that none is bought twice. */
export class HostedSpeaker {
  /** The first request goes alone, so that a bad key or voice costs one call. */
  private readonly queue = new PQueue({ concurrency: 1 });
  private readonly purchases = new Map<string, Promise<void>>();
  private service?: Promise<SpeechService>;
  private failure?: { error: unknown };

  constructor(private readonly choice: HostedChoice) {}

  async speak(text: string, run: Run): Promise<Speech> {
    const passages: Required<Speech>[] = [];
    for (const passage of splitPassages(text)) passages.push(await this.speakPassage(passage, run));
    return joinSpeech(passages, PASSAGE_GAP_MS);
  }

  private async speakPassage(text: string, run: Run): Promise<Required<Speech>> {
    const { name, vendor, voice, model, language, takesFolder } = this.choice;
    const stem = join(takesFolder, hashData([vendor.name, voice, model, text]));
    const [audioFile, timesFile] = [`${stem}.${vendor.extension}`, `${stem}.json`];
    const purchase =
      this.purchases.get(stem) ?? (existsSync(audioFile) ? undefined : this.buy(text, audioFile, timesFile, run));
    if (purchase) this.purchases.set(stem, purchase);
    await purchase;

    const pcm = await decodePcm(audioFile, vendor.sampleRate, run);
    if (!pcm || pcm.every((byte) => byte === 0)) {
      for (const file of [audioFile, timesFile]) rmSync(file, { force: true });
      const error = new ScenewrightError(
        'voice-failed',
        `What came for the voice "${name}" holds no sound. Check the server's address and its log, and run \`make\` again.`,
      );
      this.failure ??= { error };
      throw error;
    }
    const sound = pcmToSound(pcm, vendor.sampleRate);
    const times =
      existsSync(timesFile) && parseStored(characterTimesSchema, readFileSync(timesFile, 'utf8'), timesFile);
    const words =
      times && wordsFromCharacters(splitWords(text).flat(), times, (sound.samples.length * 1000) / sound.sampleRate);
    if (words) return { words, sound };
    if (vendor.givesTimes) {
      const message = `The voice "${name}" gave no usable times for some of its speech, so they were found by alignment.`;
      run.onProgress?.({ type: 'notice', level: 'info', message });
    }
    return { sound, words: await (await import('../align/time-words.ts')).timeWords(text, sound, language, run) };
  }

  private buy(text: string, audioFile: string, timesFile: string, run: Run): Promise<void> {
    return this.queue.add(async () => {
      if (this.failure) throw this.failure.error;
      try {
        this.service ??= this.choice.connect();
        const service = await this.service;
        noteKeyDestination(process.env, service, run);
        const { vendor, rateLimit } = this.choice;
        // A turn lasts through the waits between attempts, so a busy service is not sent other videos' requests.
        const leave = await rateLimit?.laneTo(`${vendor.name} speech`, REQUESTS_AT_ONCE).enter(run.signal);
        const { audio, times } = await requestTake(text, service, run).finally(leave);
        // The sound goes last, since it is what marks a take as whole.
        if (times) writeAtomically(timesFile, JSON.stringify(times));
        writeAtomically(audioFile, audio);
        this.queue.concurrency = REQUESTS_AT_ONCE;
      } catch (error) {
        this.failure ??= { error };
        throw error;
      }
    });
  }
}
