import type { StagePlan } from '../../formats/stage-protocol.ts';
import { CaptionLayer } from '../stage/caption-layer.ts';
import { Stage } from '../stage/stage.ts';
import { findDifferences } from './find-differences.ts';
import { escapeXml, svgUrl, XHTML } from './markup.ts';
import { PageCopier } from './page-copier.ts';
import { noteFontSources, type PageWindow, prepareWindow } from './prepare-window.ts';
import type { ProblemLog, Report } from './problem-log.ts';

/** A frame as the URLs of SVG pictures of the video's size. */
export interface FrameCopy {
  scenes: string;
  captions?: string;
}

/** Plays a video on a stage that is never shown, and copies its frames as SVG. */
export class StageCopier {
  readonly stage: Stage;
  private readonly copiers = new WeakMap<HTMLIFrameElement, PageCopier>();
  private readonly captions?: { layer: CaptionLayer; copier: PageCopier; box: Element; url?: string };
  private scenesUrl?: string;

  constructor(
    private readonly plan: StagePlan,
    private readonly log: ProblemLog,
  ) {
    const { width, height, outputSize } = plan;
    this.stage = new Stage({ ...plan, captions: false }, () => {});
    const onLoad = ({ target }: Event): void => {
      if (target instanceof HTMLIFrameElement) prepareWindow(target.contentWindow as PageWindow);
    };
    this.stage.element.addEventListener('load', onLoad, true);
    // It all fits in the window, since the browser gives no frames to a scene that is out of view.
    const scale = 32 / Math.max(outputSize.width, outputSize.height);
    const holder = document.body.appendChild(document.createElement('div'));
    holder.style.cssText = `position:fixed;left:0;top:0;visibility:hidden;transform-origin:0 0;scale:${scale}`;
    holder.append(this.stage.element);
    if (!plan.captions) return;
    noteFontSources(window);
    const box = holder.appendChild(document.createElement('div'));
    box.style.cssText = `position:relative;width:${width}px;height:${height}px`;
    const report: Report = (...problem) => log.about([...this.stage.layers.keys()].at(-1) ?? 0)(...problem);
    this.captions = { layer: new CaptionLayer(plan, box), copier: new PageCopier(box, plan, 1, report), box };
  }

  /** What did not change since the last call is the very same string. */
  async copy(frame: number): Promise<FrameCopy> {
    const { plan, stage, captions } = this;
    this.log.timeMs = (frame * 1000) / plan.fps;
    if ((await stage.seek(frame)) || !this.scenesUrl) this.scenesUrl = await this.copyScenes();
    const playing = plan.scenes.filter((_, index) => stage.layers.has(index));
    if (captions && (await captions.layer.show(frame, playing))) {
      captions.url = captions.box.textContent ? await captions.copier.copy() : undefined;
    }
    return { scenes: this.scenesUrl, captions: captions?.url };
  }

  /** Looks over the present frame for what its copy gets wrong. */
  inspect(): void {
    for (const [scene, { iframe }] of this.stage.layers) {
      if (iframe.contentDocument) findDifferences(iframe.contentDocument, this.log.about(scene));
    }
  }

  private async copyScenes(): Promise<string> {
    const { plan, stage } = this;
    let images = '';
    for (const [scene, { iframe }] of stage.layers) {
      const root = iframe.contentDocument?.documentElement;
      if (!root) continue;
      const scale = plan.outputSize.width / plan.width;
      const copier = this.copiers.get(iframe) ?? new PageCopier(root, plan, scale, this.log.about(scene));
      this.copiers.set(iframe, copier);
      const url = await copier.copy();
      const { opacity, transform, clipPath, cssText } = iframe.style;
      if (stage.layers.size === 1 && !opacity && !transform && !clipPath) return url;
      images += `<img style="${escapeXml(cssText)}" src="${escapeXml(url)}"/>`;
    }
    const style = `position:relative;height:100%;overflow:clip;background:${stage.element.style.background}`;
    return svgUrl(plan, '', `<div xmlns="${XHTML}" style="${escapeXml(style)}">${images}</div>`);
  }
}
