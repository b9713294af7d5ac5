import { captionBand, safeArea } from '../../design/frame-areas.ts';
import { LOGO_WIDTH, logoCorner } from '../../design/logo-place.ts';
import { fileUrl } from '../scene/file-url.ts';
import { loadFontFiles } from '../scene/font-files.ts';
import { sceneState } from '../scene/scene-state.ts';
import { px } from './typography.ts';

function showLogo(url: string): void {
  const { info } = sceneState();
  const [vertical = 'bottom', side = 'right'] = logoCorner(info.style, info).split('-');
  const safe = safeArea(info);
  const room = vertical === 'top' ? safe.y - safe.height / 2 : captionBand(info).height;
  const height = Math.min(px(60), room * 0.64);
  const logo = Object.assign(new Image(), { src: url, alt: '' });
  logo.dataset.decor = '';
  Object.assign(logo.style, {
    position: 'fixed',
    [vertical]: `${Math.min(px(34), (room - height) / 2)}px`,
    [side]: `${(info.width - safe.width) / 2}px`,
    width: `${px(LOGO_WIDTH)}px`,
    height: `${height}px`,
    objectFit: 'contain',
    objectPosition: side,
  });
  document.body.append(logo);
}

/** Loads the style's own fonts and puts its logo over the scene, whether or not the scene uses the kit. */
export async function applyBrand(filesUrl: string): Promise<void> {
  const { info, warn } = sceneState();
  if (info.style.logo) showLogo(fileUrl(info.style.logo, filesUrl));
  for (const { file, family } of await loadFontFiles(info.style, filesUrl)) {
    warn('missing-font', `The font ${file} is damaged, so another stands in for "${family}".`);
  }
}
