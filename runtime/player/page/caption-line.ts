import { parseSrt } from '../../../design/captions/parse-srt.ts';
import type { Word } from '../../../formats/narration.ts';
import { publishedFiles } from '../../../formats/published-files.ts';
import { element, write } from './elements.ts';
import type { Viewing } from './viewing.ts';

/** The captions that a viewer can switch on. They are fetched only then. */
export function captionLine(viewing: Viewing): HTMLElement {
  const line = element('span');
  let captions: Word[] | undefined;
  const show = (): void => {
    const timeMs = (viewing.status.frame * 1000) / viewing.fps;
    const caption = captions?.find(({ startMs, endMs }) => startMs <= timeMs && timeMs < endMs);
    write(line, (viewing.status.captions && !viewing.showsPoster && !viewing.isFresh && caption?.text) || '');
  };
  const load = async (): Promise<void> => {
    captions = [];
    try {
      const response = await fetch(publishedFiles.captions, { cache: 'no-cache' });
      if (!response.ok) throw new Error(`The host answered ${response.status}.`);
      captions = parseSrt(await response.text());
    } catch (error) {
      viewing.notify(`The captions could not be loaded. ${(error as Error).message}`);
    }
    show();
  };
  viewing.onChange(() => {
    if (viewing.status.captions && viewing.published.offersCaptions && !captions) void load();
    show();
  });
  return element('p', { class: 'caption', dir: 'auto' }, line);
}
