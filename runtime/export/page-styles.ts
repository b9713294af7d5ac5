import { type EmbeddedFiles, toDataUrl } from './embedded-files.ts';
import { styleElement } from './markup.ts';
import { fontSources } from './prepare-window.ts';
import type { Report } from './problem-log.ts';

/** The picture's own root is its `<svg>`, so this marks the page's. */
export const ROOT_MARK = 'data-export-root';

const FONT_FACE = /@font-face\s*{[^}]*}/g;
const DESCRIPTORS = {
  weight: 'font-weight',
  style: 'font-style',
  stretch: 'font-stretch',
  unicodeRange: 'unicode-range',
  featureSettings: 'font-feature-settings',
  ascentOverride: 'ascent-override',
  descentOverride: 'descent-override',
  lineGapOverride: 'line-gap-override',
} as const;
/** A shorthand with `var()` in it, and one of its parts set again, is written out with nothing after the colon. */
export const LOST_VALUE = /(?:^|[\s;{])[a-z][\w-]*: ;/;

interface ReadSheet {
  /** Changes when the sheet may have. */
  version: string;
  markup: string;
  faces: { key: string; css: string; base: string }[];
}

function faceKey(family: string, weight: string, style: string, range: string): string {
  return [family.replace(/["']/g, ''), weight || 'normal', style || 'normal', range || 'U+0-10FFFF'].join();
}

/** A page's style sheets, and those of its fonts that it has needed, with their files written in. */
export class PageStyles {
  private readonly sheets = new WeakMap<CSSStyleSheet, ReadSheet>();
  private readonly fonts = new WeakMap<FontFace, string>();
  /** What each `@keyframes` sets. A script is not told of the custom properties among them. */
  readonly keyframed = new Map<string, string[]>();

  constructor(
    private readonly page: Document,
    private readonly files: EmbeddedFiles,
    private readonly report: Report,
  ) {}

  async markup(): Promise<string> {
    const { page } = this;
    const sheets: ReadSheet[] = [];
    for (const sheet of [...page.styleSheets, ...page.adoptedStyleSheets]) {
      if (!sheet.disabled) sheets.push(await this.read(sheet));
    }
    let markup = sheets.map((sheet) => sheet.markup).join('');
    for (const face of page.fonts) {
      if (face.status !== 'loaded') continue;
      const font = this.fonts.get(face) ?? styleElement(await this.fontRule(face, sheets));
      this.fonts.set(face, font);
      markup += font;
    }
    return markup;
  }

  private async fontRule(face: FontFace, sheets: ReadSheet[]): Promise<string> {
    const source = fontSources.get(face);
    if (source === undefined) {
      const key = faceKey(face.family, face.weight, face.style, face.unicodeRange);
      const rule = sheets.flatMap(({ faces }) => faces).findLast((declared) => declared.key === key);
      if (rule) return this.files.complete(() => this.files.css(rule.css, rule.base));
      const what = `uses the font ${face.family}, whose file can't be found, so another would stand in`;
      this.report('unreadable-font', what, 'Load it with loadFont');
      return '';
    }
    const src =
      typeof source === 'string'
        ? await this.files.complete(() => this.files.css(source, this.page.baseURI))
        : `url("${await toDataUrl(source)}")`;
    const descriptors = Object.entries(DESCRIPTORS).map(([field, name]) => `${name}:${Reflect.get(face, field)}`);
    return `@font-face{font-family:${JSON.stringify(face.family.replace(/^"|"$/g, ''))};src:${src};${descriptors.join(';')}}`;
  }

  private async read(sheet: CSSStyleSheet): Promise<ReadSheet> {
    // A script can edit the rules of a sheet that it made, and leave no trace. Those are small, and read every time.
    const isOurs = sheet.href !== null || sheet.ownerNode === this.page.head.querySelector('style');
    const rules = this.rulesOf(sheet);
    const version = isOurs ? String(rules.length) : rules.map((rule) => rule.cssText).join('');
    const known = this.sheets.get(sheet);
    if (known?.version === version) return known;
    let faces: ReadSheet['faces'] = [];
    const css = await this.files.complete(() => {
      faces = [];
      return this.cssOf(sheet, faces);
    });
    const read = { version, faces, markup: styleElement(css.replace(/(?<!\\):root\b/g, `[${ROOT_MARK}]`)) };
    this.sheets.set(sheet, read);
    return read;
  }

  private cssOf(sheet: CSSStyleSheet, faces: ReadSheet['faces']): string {
    const base = sheet.href ?? this.page.baseURI;
    let imported = '';
    let own = '';
    for (const rule of this.rulesOf(sheet)) {
      this.note(rule, base, faces);
      const { styleSheet, layerName = null } = rule as Partial<CSSImportRule>;
      if (!styleSheet) own += rule.cssText;
      else if (layerName === null) imported += this.cssOf(styleSheet, faces);
      else imported += `@layer ${layerName}{${this.cssOf(styleSheet, faces)}}`;
    }
    if (LOST_VALUE.test(own)) own = sheet.ownerNode?.textContent || own;
    const css = imported + this.files.css(own.replace(FONT_FACE, ''), base);
    return sheet.media.length > 0 ? `@media ${sheet.media.mediaText}{${css}}` : css;
  }

  private note(rule: CSSRule, base: string, faces: ReadSheet['faces']): void {
    if (rule.type === CSSRule.FONT_FACE_RULE) {
      const value = (name: string): string => (rule as CSSFontFaceRule).style.getPropertyValue(name);
      const key = faceKey(value('font-family'), value('font-weight'), value('font-style'), value('unicode-range'));
      faces.push({ key, css: rule.cssText, base });
    } else if (rule.type === CSSRule.KEYFRAMES_RULE) {
      const { name, cssRules } = rule as CSSKeyframesRule;
      this.keyframed.set(name, [...new Set([...cssRules].flatMap((frame) => [...(frame as CSSKeyframeRule).style]))]);
    } else {
      for (const inner of (rule as Partial<CSSGroupingRule>).cssRules ?? []) this.note(inner, base, faces);
    }
  }

  private rulesOf(sheet: CSSStyleSheet): CSSRule[] {
    try {
      return [...sheet.cssRules];
    } catch {
      const what = `uses the style sheet ${sheet.href?.slice(0, 120)}, which this page is not allowed to read`;
      this.report('unreadable-file', what, 'Put the file in the project');
      return [];
    }
  }
}
