const SOLID = 'solid';

/** Each icon's strokes on a grid of 24. */
const ICONS = {
  play: ['M8 5.2v13.6L19 12z', SOLID],
  pause: ['M7 5.5h2.6v13H7zM14.4 5.5H17v13h-2.6z', SOLID],
  replay: ['M4.5 12a7.5 7.5 0 1 0 2.4-5.5L4.5 9M4.5 4.5V9H9'],
  sound: ['M11 5.5 7 9H4v6h3l4 3.5zM15 9.3a4 4 0 0 1 0 5.4M18 6.5a8 8 0 0 1 0 11'],
  muted: ['M11 5.5 7 9H4v6h3l4 3.5zM15.5 9.5l5 5M20.5 9.5l-5 5'],
  captions: [
    'M5 5.5h14a2 2 0 0 1 2 2v9a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2v-9a2 2 0 0 1 2-2zM7 11h2M12.5 11H17M7 14.5h5M15.5 14.5H17',
  ],
  download: ['M12 4.5v10M8 11l4 4 4-4M5 19.5h14'],
  enlarge: ['M4.5 9V4.5H9M15 4.5h4.5V9M19.5 15v4.5H15M9 19.5H4.5V15'],
  shrink: ['M9 4.5V9H4.5M19.5 9H15V4.5M15 19.5V15h4.5M4.5 15H9v4.5'],
} as const;

export type IconName = keyof typeof ICONS;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function icon(name: IconName): SVGElement {
  const [svg, path] = ['svg', 'path'].map((tag) => document.createElementNS('http://www.w3.org/2000/svg', tag));
  const [strokes, kind = 'line'] = ICONS[name];
  path?.setAttribute('d', strokes);
  svg?.setAttribute('viewBox', '0 0 24 24');
  svg?.setAttribute('aria-hidden', 'true');
  svg?.setAttribute('class', kind);
  svg?.append(path as SVGElement);
  return svg as SVGElement;
}

/** Gives a button its icon and its name, unless it has them. */
export function dress(button: HTMLButtonElement, name: IconName, label: string): void {
  if (button.title === label) return;
  button.title = label;
  button.setAttribute('aria-label', label);
  button.replaceChildren(icon(name));
}

export function button(onClick: () => void, text = ''): HTMLButtonElement {
  const made = element('button', { type: 'button' }, text);
  made.addEventListener('click', onClick);
  return made;
}

/** Screen readers say a live region again whenever it is written to. */
export function write(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}
