import { pathTo } from './names.ts';
import { isSvg, type Piece } from './things.ts';

/** Setting `transition-property` instead would cancel the transitions that are running. */
const NO_NEW_TRANSITIONS = '*,::before,::after{transition-duration:0s!important;transition-delay:0s!important}';

/** Rules that draw these pieces' glyphs in one flat colour, or not at all. */
export function glyphRules(page: Document, pieces: Piece[], color: string | undefined): string {
  const running = page.getAnimations().map((animation) => Reflect.get(animation, 'transitionProperty') as unknown);
  const rule = (element: Element, values: Record<string, string>): string => {
    // A new value would cancel a running transition of the same property.
    const safe = Object.entries(values).filter(([property]) => !running.includes(property));
    return `${pathTo(element)}{${safe.map(([property, value]) => `${property}:${value}!important`).join(';')}}`;
  };
  const rules = pieces.flatMap(({ element, gradient }) => {
    const ink = color ?? 'transparent';
    const html = { '-webkit-text-fill-color': ink, '-webkit-text-stroke-color': ink };
    const svg: Record<string, string> = color ? { fill: color, 'fill-opacity': '1' } : { 'fill-opacity': '0' };
    return [
      rule(element, { ...(isSvg(element) ? { ...svg, 'stroke-opacity': '0' } : html), 'text-shadow': 'none' }),
      gradient ? rule(gradient, { 'background-image': 'none', 'background-color': 'transparent' }) : '',
    ];
  });
  return [...new Set(rules)].join('');
}

/** Runs `work` with extra rules in force. The scene sees no mutation, and no transition starts or ends. */
export async function withRules<Result>(page: Document, css: string, work: () => Promise<Result>): Promise<Result> {
  const sheet = new (page.defaultView as typeof window).CSSStyleSheet();
  const apply = (text: string): void => {
    // This window's method, since the scene's own is watched for changes.
    CSSStyleSheet.prototype.replaceSync.call(sheet, text);
    page.documentElement.getBoundingClientRect();
  };
  page.adoptedStyleSheets = [...page.adoptedStyleSheets, sheet];
  try {
    apply(NO_NEW_TRANSITIONS + css);
    return await work();
  } finally {
    apply(NO_NEW_TRANSITIONS);
    page.adoptedStyleSheets = page.adoptedStyleSheets.filter((other) => other !== sheet);
  }
}
