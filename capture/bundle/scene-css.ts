import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { Scanner } from '@tailwindcss/oxide';
import { compile } from 'tailwindcss';
import { colorRoleSchema } from '../../formats/style.ts';
import { projectPath } from '../files/confine.ts';
import { type SceneFiles, SourceFault } from './scene-files.ts';

const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))\s*\)/g;
const IS_PROJECT_FILE = /^(?![a-z][\w+.-]*:|\/\/|#|$)/i;

/** The style's colours and fonts as Tailwind names: `bg-primary`, `text-muted`, `font-heading`. */
const THEME = `@layer stage;
@import "tailwindcss";
@theme inline {
  ${colorRoleSchema.options.map((role) => `--color-${role}: var(--sw-${role});`).join('\n')}
  --font-sans: var(--sw-font-body);
  --font-mono: var(--sw-font-code);
  --font-heading: var(--sw-font-heading);
}`;

/** Points each `url()` at the project's file, wherever the stylesheet is. */
function withProjectUrls(path: string, files: SceneFiles): string {
  return files
    .text(path)
    .replace(/\/\*.*?\*\//gs, '')
    .replace(/@import\s+url\(\s*["']?([^"')]*)["']?\s*\)/g, (rule, url) =>
      IS_PROJECT_FILE.test(url) ? `@import "${url}"` : rule,
    )
    .replace(CSS_URL, (whole, ...forms: (string | undefined)[]) => {
      const url = forms[0] ?? forms[1] ?? forms[2] ?? '';
      if (!IS_PROJECT_FILE.test(url)) return whole;
      const file = files.find(decodeURI(url.replace(/[?#].*/, '')), path);
      return `url("${files.url(file)}${/#.*/.exec(url)?.[0] ?? ''}")`;
    });
}

/** The CSS of one scene: the Tailwind classes that its sources name, and the stylesheets that they import. */
export async function sceneCss(
  entry: string,
  files: SceneFiles,
  sources: string[],
  stylesheets: string[],
): Promise<string> {
  const imports = stylesheets.map((path) => `@import ${JSON.stringify(`/${projectPath(files.root, path)}`)};`);
  let hasTailwind = false;
  try {
    // A stylesheet's `base` is its own path here, so that a fault can name the file that caused it.
    const compiler = await compile([THEME, ...imports].join('\n'), {
      base: entry,
      async loadStylesheet(request, importer) {
        if (!/^tailwindcss(\/|$)/.test(request)) {
          const path = files.find(request, importer);
          return { path, base: path, content: withProjectUrls(path, files) };
        }
        const path = createRequire(import.meta.url).resolve('tailwindcss/index.css');
        const isRepeat = hasTailwind;
        hasTailwind = true;
        return { path, base: path, content: isRepeat ? '' : await readFile(path, 'utf8') };
      },
      loadModule(request, importer) {
        throw new SourceFault('Tailwind plugins and config files are not loaded. Use @theme and @utility instead.', {
          path: importer,
          needle: request,
        });
      },
    });
    return compiler.build(new Scanner({}).scanFiles(sources.map((content) => ({ content, extension: 'tsx' }))));
  } catch (error) {
    if (error instanceof SourceFault) throw error;
    throw new SourceFault(`Its CSS is not valid: ${(error as Error).message}`, { path: stylesheets[0] ?? entry });
  }
}
