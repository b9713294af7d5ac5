import { markFormula } from '../../../design/figures/formula-parts.ts';

/** Each formula as HTML, once the fonts that it uses have loaded. Broken LaTeX throws. */
export async function typeset(formulas: string[]): Promise<string[]> {
  const [{ default: katex }] = await Promise.all([import('katex'), import('katex/dist/katex.min.css')]);
  const pages = formulas.map((tex) => {
    try {
      return katex.renderToString(markFormula(tex), {
        displayMode: true,
        output: 'html',
        strict: false,
        trust: ({ command }) => command === '\\htmlData',
      });
    } catch (error) {
      const reason = error instanceof katex.ParseError ? error.rawMessage : String(error);
      throw new Error(`The formula "${tex}" is not valid LaTeX: ${reason}.`);
    }
  });
  // The browser fetches a font when text that needs it is laid out.
  const probe = document.body.appendChild(document.createElement('div'));
  probe.style.cssText = 'position: fixed; visibility: hidden';
  probe.innerHTML = pages.join('');
  probe.getBoundingClientRect();
  await Promise.allSettled([...document.fonts].filter((font) => font.status === 'loading').map((font) => font.loaded));
  probe.remove();
  return pages;
}
