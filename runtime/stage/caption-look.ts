import { chroma, withContrast } from '../../design/color-math.ts';
import { captionBand, frameUnit } from '../../design/frame-areas.ts';
import { captionWidth } from '../../design/logo-place.ts';
import type { Style } from '../../formats/style.ts';
import type { Size } from '../../formats/video.ts';
import { FALLBACK_FONTS } from '../scene/script-fonts.ts';

/** A phone shows a tall video small, so its captions take fewer and larger words. */
const TALL = { columns: 26, fontPx: 64 };
const WIDE = { columns: 42, fontPx: 44 };
/** The mean width of a letter, as a share of the type size. */
const LETTER_WIDTH = 0.52;

/** Either plate is opaque, so that captions read on any scene. */
function plateOf({ captionPlate, palette, surface }: Style) {
  if (captionPlate !== 'card') return { fill: '#14161c', ink: '#ffffff', edge: 'transparent', weight: 700 };
  const ink = withContrast(palette.text, palette.surface, 7);
  return { fill: palette.surface, ink, edge: palette[surface.edgeColor], weight: 600 };
}

/** How captions look in a frame: the CSS of their band and their plate, their size and the spoken word's colour. */
export function captionLook(frame: Size & { style: Style }) {
  const { style } = frame;
  const isTall = frame.height > frame.width;
  const { y, height } = captionBand(frame);
  const { columns, fontPx } = isTall ? TALL : WIDE;
  const unit = frameUnit(frame);
  const widthPx = captionWidth(style, frame);
  const { fill, ink, edge, weight } = plateOf(style);
  const { accent, primary } = style.palette;
  return {
    widthPx,
    columns: Math.min(columns, Math.floor(widthPx / (fontPx * unit * LETTER_WIDTH))),
    // A grey accent would dim the spoken word.
    highlight: withContrast(chroma(accent) > 0.2 ? accent : primary, fill, style.captionPlate === 'card' ? 4.5 : 7),
    band: {
      position: 'absolute',
      inset: `${y - height / 2}px 0 0`,
      zIndex: '1000000',
      textRendering: 'geometricPrecision',
      display: 'flex',
      justifyContent: 'center',
      // Apps lay their own controls over the very bottom of a tall video.
      alignItems: isTall ? 'flex-start' : 'center',
      paddingTop: isTall ? `${height * 0.06}px` : '0',
      font: `${weight} ${fontPx * unit}px/1.2 ${JSON.stringify(style.fonts.body)}, ${FALLBACK_FONTS}, sans-serif`,
    },
    plate: {
      flex: 'none',
      padding: '.22em .55em',
      borderRadius: `${Math.min(20, style.surface.radius) * unit}px`,
      background: fill,
      color: ink,
      boxShadow: `0 0 0 .05em ${edge}`,
      textAlign: 'center',
      whiteSpace: 'pre',
    },
  } as const;
}
