import { type Caption, type CaptionWord, splitCaptions } from '../../design/captions/split-captions.ts';
import { textDirection } from '../../design/text-direction.ts';
import type { StagePlan, StageScene } from '../../formats/stage-protocol.ts';
import { loadFontFiles } from '../scene/font-files.ts';
import { isJoinedScript, prepareScripts } from '../scene/script-fonts.ts';
import { captionLook } from './caption-look.ts';

/** Captions burned into the picture, over every scene and transition, with the word being spoken in colour. */
export class CaptionLayer {
  private readonly band = document.createElement('div');
  private readonly captions = new Map<StageScene, Caption[]>();
  private readonly look: ReturnType<typeof captionLook>;
  private spans = new Map<CaptionWord, HTMLElement>();
  private fonts?: Promise<unknown>;
  private shown?: Caption;
  private spoken?: CaptionWord;

  constructor(
    private readonly plan: StagePlan,
    parent: Element,
  ) {
    this.look = captionLook(plan);
    Object.assign(this.band.style, this.look.band);
    parent.append(this.band);
  }

  /** Returns whether the picture changed. */
  async show(frame: number, scenes: StageScene[]): Promise<boolean> {
    let caption: Caption | undefined;
    let spoken: CaptionWord | undefined;
    for (const scene of scenes) {
      const timeMs = ((frame - scene.startFrame) * 1000) / this.plan.fps;
      const found = this.captionsOf(scene).find(({ startMs, endMs }) => startMs <= timeMs && timeMs < endMs);
      if (!found) continue;
      caption = found;
      spoken = found.words.flat().findLast((word) => word.startMs <= timeMs);
    }
    if (caption === this.shown && spoken === this.spoken) return false;
    if (caption !== this.shown) await this.write(caption);
    for (const [word, span] of this.spans) span.style.color = word === spoken ? this.look.highlight : '';
    this.shown = caption;
    this.spoken = spoken;
    return true;
  }

  private captionsOf(scene: StageScene): Caption[] {
    const lengthMs = (scene.frames * 1000) / this.plan.fps;
    const captions = this.captions.get(scene) ?? splitCaptions(scene.words, lengthMs, this.look.columns);
    this.captions.set(scene, captions);
    return captions;
  }

  private async write(caption: Caption | undefined): Promise<void> {
    this.band.replaceChildren();
    this.spans = new Map();
    if (!caption) return;
    this.fonts ??= loadFontFiles(this.plan.style, this.plan.filesUrl);
    await this.fonts;
    const plate = this.band.appendChild(document.createElement('div'));
    Object.assign(plate.style, this.look.plate);
    const text = caption.lines.join(' ');
    await prepareScripts(text);
    plate.dir = textDirection(text);
    // Taller lines take their room from the padding, so that two still fit the band.
    if (isJoinedScript(text)) Object.assign(plate.style, { lineHeight: '1.32', paddingBlock: '.1em' });
    for (const words of caption.words) {
      const line = plate.appendChild(document.createElement('div'));
      for (const word of words) {
        this.spans.set(
          word,
          line.appendChild(Object.assign(document.createElement('span'), { textContent: word.text })),
        );
      }
    }
    plate.getBoundingClientRect();
    await document.fonts.ready;
    plate.style.fontSize = `${Math.min(1, this.look.widthPx / plate.offsetWidth)}em`;
  }
}
