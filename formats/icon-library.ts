import type { IconData } from './stage-protocol.ts';

/** The offline icon library. An icon's full name is `prefix:name`. */
export const ICON_SETS = [
  {
    prefix: 'fluent-emoji-flat',
    title: 'Fluent Emoji Flat',
    kind: 'picture',
    author: 'Microsoft Corporation',
    licence: 'MIT',
    url: 'https://github.com/microsoft/fluentui-emoji',
  },
  {
    prefix: 'lucide',
    title: 'Lucide',
    kind: 'line',
    author: 'Lucide Contributors',
    licence: 'ISC',
    url: 'https://github.com/lucide-icons/lucide',
  },
  {
    prefix: 'tabler',
    title: 'Tabler Icons',
    kind: 'line',
    author: 'Paweł Kuna',
    licence: 'MIT',
    url: 'https://github.com/tabler/tabler-icons',
  },
] as const;

interface IconifySet {
  icons: Record<string, { body: string; width?: number; height?: number }>;
  aliases?: Record<string, { parent: string; hFlip?: boolean }>;
  width: number;
  height: number;
}

const sets = new Map<string, Promise<ReadonlyMap<string, IconData>>>();

async function readSet(prefix: string): Promise<ReadonlyMap<string, IconData>> {
  const file = `@iconify-json/${prefix}/icons.json`;
  const set: IconifySet = (await import(/* @vite-ignore */ file, { with: { type: 'json' } })).default;
  const icons = new Map<string, IconData>();
  for (const [name, { body, width = set.width, height = set.height }] of Object.entries(set.icons)) {
    icons.set(name, { body, width, height });
  }
  for (const [name, { parent, hFlip }] of Object.entries(set.aliases ?? {})) {
    const icon = icons.get(parent);
    if (!icon) continue;
    const body = hFlip ? `<g transform="translate(${icon.width} 0) scale(-1 1)">${icon.body}</g>` : icon.body;
    icons.set(name, { ...icon, body });
  }
  return icons;
}

/** One set's icons by name, read from disk on first use. Empty for an unknown prefix. */
export async function loadIconSet(prefix: string): Promise<ReadonlyMap<string, IconData>> {
  if (!ICON_SETS.some((set) => set.prefix === prefix)) return new Map();
  const loading = sets.get(prefix) ?? readSet(prefix);
  sets.set(prefix, loading);
  return loading;
}

/** The icon called `set:name`, or undefined if the library has none. */
export async function loadIcon(name: string): Promise<IconData | undefined> {
  const [prefix = '', icon = '', ...rest] = name.split(':');
  return rest.length > 0 ? undefined : (await loadIconSet(prefix)).get(icon);
}
