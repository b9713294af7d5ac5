import { type Caption, splitCaptions } from '../../design/captions/split-captions.ts';
import type { Word } from '../../formats/narration.ts';

export interface CaptionedScene {
  startMs: number;
  /** Where it is given, no caption outlasts the scene. The next scene's start is a limit in any case. */
  durationMs?: number;
  /** Timed from the scene's start. */
  words: Word[];
}

/** The whole video's captions, as the text of a SubRip file and of a WebVTT file. */
export function formatCaptions(scenes: CaptionedScene[]): { srt: string; vtt: string } {
  const captions: Caption[] = [];
  scenes.forEach((scene, index) => {
    const next = scenes[index + 1];
    const sceneEndMs = Math.min(scene.durationMs ?? Infinity, next ? next.startMs - scene.startMs : Infinity);
    // Narration that runs on into the next scene is captioned until that scene speaks.
    const nextWordMs = next?.words[0] ? next.startMs - scene.startMs + next.words[0].startMs : Infinity;
    const limitMs = Math.max(sceneEndMs, Math.min(scene.words.at(-1)?.endMs ?? 0, nextWordMs));
    const offsetMs = Math.round(scene.startMs);
    for (const caption of splitCaptions(scene.words, Math.round(scene.startMs + limitMs) - offsetMs)) {
      const startMs = Math.max(offsetMs + caption.startMs, captions.at(-1)?.endMs ?? 0);
      captions.push({ ...caption, startMs, endMs: Math.max(offsetMs + caption.endMs, startMs + 1) });
    }
  });
  const srt = captions.map((caption, index) => `${index + 1}\n${block(caption, ',', escapeSrt)}\n`);
  const vtt = captions.map((caption) => `${block(caption, '.', escapeVtt)}\n`);
  return { srt: srt.join(''), vtt: `WEBVTT\n\n${vtt.join('')}` };
}

function block({ startMs, endMs, lines }: Caption, decimalMark: string, protect: (line: string) => string): string {
  return `${timestamp(startMs, decimalMark)} --> ${timestamp(endMs, decimalMark)}\n${lines.map(protect).join('\n')}\n`;
}

function timestamp(timeMs: number, decimalMark: string): string {
  const pad = (value: number, digits = 2) => String(Math.floor(value)).padStart(digits, '0');
  const clock = [timeMs / 3_600_000, (timeMs / 60_000) % 60, (timeMs / 1000) % 60].map((value) => pad(value));
  return `${clock.join(':')}${decimalMark}${pad(timeMs % 1000, 3)}`;
}

function escapeVtt(line: string): string {
  return line.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** SubRip has no escapes. An invisible word joiner keeps players from taking text for a tag, an entity or a time. */
function escapeSrt(line: string): string {
  return line.replace(/<(?=\/?[a-z])|\{(?=\\|[a-z]:)|--(?=>)|&(?=#?\w+;)|\\(?=[nh])/gi, '$&\u2060');
}
