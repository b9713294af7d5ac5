import { captionBand, safeArea } from '../../design/frame-areas.ts';
import { sceneState } from '../scene/scene-state.ts';
import { px } from './typography.ts';

function showLogo(url: string): void {
  const { info } = sceneState();
  const [vertical = 'bottom', side = 'right'] = info.style.logoCorner?.split('-') ?? [];
  const safe = safeArea(info);
  const room = vertical === 'top' ? safe.y - safe.height / 2 : captionBand(info).height;
  const height = Math.min(px(60), room * 0.64);
  const logo = Object.assign(new Image(), { src: url, alt: '' });
  logo.dataset.decor = '';
  Object.assign(logo.style, {
    position: 'fixed',
    [vertical]: `${Math.min(px(34), (room - height) / 2)}px`,
    [side]: `${(info.width - safe.width) / 2}px`,
    width: `${px(200)}px`,
    height: `${height}px`,
    objectFit: 'contain',
    objectPosition: side,
  });
  document.body.append(logo);
}

/** Loads the style's own fonts and puts its logo over the scene, whether or not the scene uses the kit. */
export async function applyBrand(filesUrl: string): Promise<void> {
  const { info, warn } = sceneState();
  const { logo, fontFiles = [] } = info.style;
  const base = new URL(filesUrl, document.baseURI);
  const urlOf = (file: string) => new URL(file.split('/').map(encodeURIComponent).join('/'), base).href;
  if (logo) showLogo(urlOf(logo));
  const faces = fontFiles.map(({ family, file, weight }) =>
    new FontFace(family, `url("${urlOf(file)}")`, { weight: String(weight ?? '1 1000') })
      .load()
      .catch(() => warn('missing-font', `The font ${file} is damaged, so another stands in for "${family}".`)),
  );
  for (const face of await Promise.all(faces)) if (face) document.fonts.add(face);
}
