import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** A file of the optional Japanese font, which is too large to copy into the stage. Undefined if it isn't installed. */
export function japaneseFontFile(name = 'wght.css'): string | undefined {
  if (!/^(wght\.css|files\/[\w-]+\.woff2)$/.test(name)) return undefined;
  try {
    return join(dirname(createRequire(import.meta.url).resolve('@fontsource-variable/noto-sans-jp/wght.css')), name);
  } catch {
    return undefined;
  }
}
