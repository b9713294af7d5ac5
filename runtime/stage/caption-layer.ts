import { type Caption, type CaptionWord, splitCaptions } from '../../design/captions/split-captions.ts';
import { chroma, withContrast } from '../../design/color-math.ts';
import { captionBand, frameUnit } from '../../design/frame-areas.ts';
import { captionWidth } from '../../design/logo-place.ts';
import { textDirection } from '../../design/text-direction.ts';
import type { StagePlan, StageScene } from '../../formats/stage-protocol.ts';
import type { Style } from '../../formats/style.ts';
import { loadFontFiles } from '../scene/font-files.ts';
import { FALLBACK_FONTS, isJoinedScript, prepareScripts } from '../scene/script-fonts.ts';

/** A phone shows a tall video small, so its captions take fewer and larger words. */
const TALL = { columns: 26, fontPx: 64 };
const WIDE = { columns: 42, fontPx: 44 };
/** The mean width of a letter, as a share of the type size. */
const LETTER_WIDTH = 0.52;

/** Either plate is opaque, so that captions read on any scene. */
function plateOf({ captionPlate, palette, surface }: Style) {
  if (captionPlate !== 'card') return { fill: '#14161c', ink: '#ffffff', edge: 'transparent', weight: 700 };
  const ink = withContrast(palette.text, palette.surface, 7);
  return { fill: palette.surface, ink, edge: palette[surface.edgeColor], weight: 600 };
}

/** Captions burned into the picture, over every scene and transition, with the word being spoken in colour. */
export class CaptionLayer {
  private readonly band = document.createElement('div');
  private readonly captions = new Map<StageScene, Caption[]>();
  private readonly format: typeof WIDE;
  private readonly highlight: string;
  private spans = new Map<CaptionWord, HTMLElement>();
  private fonts?: Promise<unknown>;
  private shown?: Caption;
  private spoken?: CaptionWord;

  constructor(
    private readonly plan: StagePlan,
    parent: Element,
  ) {
    const isTall = plan.height > plan.width;
    const { y, height } = captionBand(plan);
    const { columns, fontPx } = isTall ? TALL : WIDE;
    const fitting = Math.floor(captionWidth(plan.style, plan) / (fontPx * frameUnit(plan) * LETTER_WIDTH));
    this.format = { columns: Math.min(columns, fitting), fontPx };
    const { fill, weight } = plateOf(plan.style);
    const { accent, primary } = plan.style.palette;
    // A grey accent would dim the spoken word.
    this.highlight = withContrast(
      chroma(accent) > 0.2 ? accent : primary,
      fill,
      plan.style.captionPlate === 'card' ? 4.5 : 7,
    );
    Object.assign(this.band.style, {
      position: 'absolute',
      inset: `${y - height / 2}px 0 0`,
      zIndex: '1000000',
      display: 'flex',
      justifyContent: 'center',
      // Apps lay their own controls over the very bottom of a tall video.
      alignItems: isTall ? 'flex-start' : 'center',
      paddingTop: isTall ? `${height * 0.06}px` : '0',
      font: `${weight} ${this.format.fontPx * frameUnit(plan)}px/1.2 ${JSON.stringify(plan.style.fonts.body)}, ${FALLBACK_FONTS}, sans-serif`,
    });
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
    for (const [word, span] of this.spans) span.style.color = word === spoken ? this.highlight : '';
    this.shown = caption;
    this.spoken = spoken;
    return true;
  }

  private captionsOf(scene: StageScene): Caption[] {
    const lengthMs = (scene.frames * 1000) / this.plan.fps;
    const captions = this.captions.get(scene) ?? splitCaptions(scene.words, lengthMs, this.format.columns);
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
    const radiusPx = Math.min(20, this.plan.style.surface.radius) * frameUnit(this.plan);
    const { fill, ink, edge } = plateOf(this.plan.style);
    plate.style.cssText = `flex:none;padding:.22em .55em;border-radius:${radiusPx}px;background:${fill};color:${ink};box-shadow:0 0 0 .05em ${edge};text-align:center;white-space:pre`;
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
    plate.style.fontSize = `${Math.min(1, captionWidth(this.plan.style, this.plan) / plate.offsetWidth)}em`;
  }
}
