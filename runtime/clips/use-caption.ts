import { useMemo } from 'react';
import { parseSrt } from '../../design/captions/parse-srt.ts';
import { type Caption, splitCaptions } from '../../design/captions/split-captions.ts';
import type { Word } from '../../formats/narration.ts';
import { useScene, useTimeValue } from '../scene/hooks.ts';
import { sceneState } from '../scene/scene-state.ts';
import { addressOf, fetchMedia, MediaFault } from './media-address.ts';
import { useOpened } from './use-opened.ts';

/** With neither `src` nor `words`, the captions are the scene's narration. */
export interface CaptionSource {
  /** An SRT or WebVTT file. Its captions are shown as they are written. */
  src?: string;
  /** Word times, which are grouped into captions that read well. */
  words?: readonly Word[];
  /** The most characters on a line of grouped words. */
  columns?: number;
}

export interface ShownCaption extends Caption {
  /** The word being spoken, as one of `words`. A file has no word times, so it has none. */
  spoken?: Caption['words'][number][number];
}

async function readCaptions(src: string): Promise<Caption[]> {
  const address = addressOf(src);
  const bytes = new Uint8Array(await (await fetchMedia(address)).arrayBuffer());
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes('\ufffd')) throw new MediaFault(address, 'is not UTF-8 text. Save it in that encoding.');
  try {
    return parseSrt(text).map(({ text, startMs, endMs }) => {
      const lines = text.split('\n');
      return { startMs, endMs, lines, words: lines.map((line) => [{ text: line, startMs }]) };
    });
  } catch (error) {
    throw new MediaFault(address, `can't be read as captions. ${(error as Error).message}`);
  }
}

/**
 * The caption that is on, or null, for captions with a look of your own.
 *
 * @example
 * const caption = useCaption({ src: 'assets/talk.srt' });
 * return <p>{caption?.lines.join(' ')}</p>;
 */
export function useCaption({ src, words, columns }: CaptionSource = {}): ShownCaption | null {
  const scene = useScene();
  const read = useOpened(src, readCaptions);
  const timed = src === undefined ? (words ?? scene.words) : [];
  const grouped = useMemo(() => splitCaptions(timed, Infinity, columns), [JSON.stringify(timed), columns]);
  const captions = read ?? grouped;
  // Narration is heard on the scene's time, wherever in the scene its captions stand.
  const timeMs = useTimeValue((kitMs) => (src === undefined && !words ? sceneState().timeMs() : kitMs));
  const caption = captions.findLast(({ startMs, endMs }) => startMs <= timeMs && timeMs < endMs);
  const spoken = read ? undefined : caption?.words.flat().findLast(({ startMs }) => startMs <= timeMs);
  return useMemo(() => (caption ? { ...caption, spoken } : null), [caption, spoken]);
}
