import {
  at,
  block,
  type CheckCase,
  canvas,
  GRADIENT,
  label,
  letters,
  passes,
  raises,
  SPINNER,
  svg,
  TITLE,
} from './parts.ts';

/** Scenes that each rule for an error must catch, and some that it must let pass. */
export const errorCases: CheckCase[] = [
  raises('build-error', 'a syntax error', '<div>'),
  raises('runtime-error', 'an exception on one frame between surveys', `${TITLE}{t > 200 && t < 230 && null.x}`),

  raises('blank', 'nothing', ''),
  raises(
    'blank',
    'a gradient and a glow',
    `<div className="absolute inset-0 bg-linear-to-r from-sky-900 to-black" />${block(600, 300, 500, 500, '#f0f', "filter: 'blur(90px)'")}`,
  ),
  raises('blank', 'text that never fades in', label('Hello', 760, 480, 'opacity: 0')),
  raises('blank', 'an empty canvas', canvas('')),
  passes('a drawing on a canvas', canvas("g.fillStyle = '#fc0'; g.fillRect(800, 400, 300, 300);")),
  passes('one shape and no text', svg('<circle cx="480" cy="270" r="80" fill="#fc0" />')),
  passes('content that comes after a second', `{t > 1000 && ${TITLE}}`, 2000),
  raises('empty-stretch?', 'content that comes after three seconds', `{t > 3000 && ${TITLE}}`, 4000),

  raises('off-screen', 'text across the right edge', label('Photosynthesis', 1700)),
  raises('off-screen', 'SVG text across the left edge', svg('<text x="-40" y="270">Photosynthesis</text>')),
  raises('off-screen', 'text that never comes in', TITLE + label('Lost', 2400)),
  raises('off-screen', 'text turned across the top edge', label('Photosynthesis', 760, 60, "rotate: '50deg'")),
  raises(
    'off-screen',
    'letters across the edge, as one finding',
    `<div className="flex" ${at(1700, 480)}>${letters('Photosynthesis', '')}</div>`,
  ),
  raises('off-screen', 'a fault beside an ornament that spins for ever', SPINNER + label('Photosynthesis', 1700)),
  raises(
    'off-screen',
    'a fault that holds a second between two moves',
    label('Photosynthesis', 'ramp(t, 300, 700, 700, 1700) - ramp(t, 1700, 2100, 0, 1000)'),
    2600,
  ),
  raises(
    'off-screen',
    'a label that floats across the edge',
    label('Photosynthesis', 1700, '480 + 10 * Math.sin(t / 400)'),
    2000,
  ),
  raises(
    'off-screen',
    'a label that shakes across the edge all its life',
    label('Photosynthesis', 1700, '480 + 90 * Math.sin(t / 90)'),
    2000,
  ),
  passes('a line box past the edge, with its ink inside', label('name', 860, -50, 'lineHeight: 3') + label('Anchor')),
  passes('a wide box whose text is inside', label('Short', 1500, 480, 'width: 900')),
  passes(
    'a slide-in that waits off screen',
    `<motion.div ${at(760, 480)} initial={{ x: -1500 }} animate={{ x: 0 }} transition={{ delay: 1, duration: 0.8 }}>Hello</motion.div>`,
    2500,
  ),
  passes('text that leaves at once and stays out', TITLE + label('Goodbye', 'ramp(t, 0, 400, 760, 2200)'), 1500),
  passes('a slow slide-in', label('Photosynthesis', 'ramp(t, 0, 3000, -440, 300)'), 3600),
  passes('a slide-out', label('Goodbye', 'ramp(t, 800, 1200, 760, 2200)'), 2400),
  passes('a ticker', TITLE + label('Markets rise '.repeat(9), '1920 - t * 0.5'), 3000),
  passes('a background that bleeds', block(-200, -200, 900, 900, '#234', "borderRadius: '50%'") + label('Hello')),
  passes('what a moved camera leaves out', `<div data-camera="moved">${label('Photosynthesis', 1700)}${TITLE}</div>`),

  raises('text-overlap', 'two labels on each other', label('Evaporation') + label('Condensation', 820, 495)),
  raises(
    'text-overlap',
    'SVG text on HTML text',
    label('Evaporation') + svg('<text x="420" y="272">Rain cloud</text>'),
  ),
  raises(
    'text-overlap',
    'a label that drifts slowly on another',
    label('Evaporation') + label('Condensation', '800 + t * 0.02'),
    2000,
  ),
  raises(
    'text-overlap',
    'a scene that mounts afresh on every frame',
    `<div key={t}>${label('Evaporation') + label('Condensation', 820)}</div>`,
  ),
  passes(
    'line boxes that overlap while the ink does not',
    label('name', 760, 440, 'lineHeight: 2') + label('once', 760, 490, 'lineHeight: 2'),
  ),
  passes(
    'turned labels side by side',
    label('Evaporation', 700, 480, "rotate: '-45deg'") + label('Condensation', 800, 480, "rotate: '-45deg'"),
  ),
  passes(
    'a slow cross-fade',
    label('Before', 760, 480, 'opacity: ramp(t, 500, 3000, 1, 0)') +
      label('After', 760, 480, 'opacity: ramp(t, 500, 3000, 0, 1)'),
    3600,
  ),
  passes(
    'a label that flies over another',
    label('Evaporation') + label('Rain', 'ramp(t, 400, 1600, 300, 1400)'),
    2200,
  ),
  passes('a copy as a shadow', label('Title', 764, 484, "color: '#000'") + label('Title')),
  passes(
    'an overlap marked as intended',
    `${label('Evaporation')}<div data-overlap="intended">${label('Approved', 820)}</div>`,
  ),
  passes('a watermark', label('01', 700, 300, 'fontSize: 400, opacity: 0.1') + label('Evaporation')),
  passes(
    'tight letters that wave',
    `<div ${at(760, 480, "letterSpacing: '-0.06em'")}>${letters('Waving', "translate: '0 ' + 12 * Math.sin(t / 100 + i) + 'px'")}</div>`,
    2000,
  ),
  passes(
    'a formula with its hidden MathML',
    `<span className="katex" ${at(860, 480)}><span className="katex-mathml absolute"><math><mi>x</mi><mn>2</mn></math></span><span>x<sup style={{ fontSize: 14 }}>2</sup></span></span>`,
  ),

  raises(
    'text-clipped',
    'text wider than its box',
    label('Photosynthesis', 760, 480, "width: 250, overflow: 'hidden'"),
  ),
  raises('text-clipped', 'an ellipsis', `<div className="truncate" ${at(760, 480, 'width: 250')}>Photosynthesis</div>`),
  raises(
    'text-clipped',
    'rows below the end of their box',
    `<div ${at(760, 380, "height: 130, overflow: 'hidden'")}><p>First</p><p>Second</p><p>Third</p></div>`,
  ),
  raises('text-clipped', 'text cut by a clip path', label('Photosynthesis', 760, 480, "clipPath: 'inset(0 40% 0 0)'")),
  passes('a box that cuts only the leading', label('name', 760, 480, "height: 70, overflow: 'hidden'")),
  passes(
    'a reveal from behind a mask',
    `<div ${at(760, 480, "overflow: 'hidden'")}><div style={{ translate: \`0 \${ramp(t, 900, 1300, 100, 0)}%\` }}>Revealed</div></div>`,
    2000,
  ),
  passes(
    'a wipe',
    label('Photosynthesis', 760, 480, "clipPath: 'inset(0 ' + ramp(t, 800, 2200, 100, 0) + '% 0 0)'"),
    2800,
  ),
  passes(
    'a box that does not contain its absolute child',
    `<div style={{ width: 50, height: 50, overflow: 'hidden' }}>${label('Free')}</div>`,
  ),
  passes('text for screen readers', `${label('Hello')}<span className="sr-only">Described here</span>`),
  raises(
    'text-overflow?',
    'text that spills out of its card',
    label('Photosynthesis', 760, 480, "width: 250, background: '#345'"),
  ),

  raises(
    'text-covered',
    'a box on half a label',
    label('Photosynthesis') + block(980, 440, 400, 200, '#c33', "pointerEvents: 'none'"),
  ),
  raises(
    'text-covered',
    'a box of the background colour on all of a label',
    TITLE + label('Hidden') + block(700, 440, 400, 200, '#101828'),
  ),
  raises(
    'text-covered',
    'a circle on SVG text',
    svg('<text x="380" y="270">Photosynthesis</text><circle cx="480" cy="260" r="50" fill="#c33" />'),
  ),
  raises(
    'text-covered',
    'a box that lands on a label',
    label('Photosynthesis') + block('ramp(t, 700, 1000, 1500, 900)', 440, 400, 200, '#c33'),
    2000,
  ),
  raises(
    'text-covered',
    'a pseudo-element on a label',
    `${label('Photosynthesis')}<div className="after:absolute after:left-[950px] after:top-[440px] after:size-[300px] after:bg-white"><i /></div>`,
  ),
  passes('text on its own panel', block(700, 440, 600, 180, '#c33') + label('Photosynthesis')),
  passes(
    'a later panel with a lower z-index',
    label('Photosynthesis', 760, 480, 'zIndex: 2') + block(700, 440, 600, 180, '#c33'),
  ),
  passes('a clear overlay and a frame', `${label('Hello')}<div className="absolute inset-10 border-4 bg-black/10" />`),
  passes(
    'a box that passes over',
    label('Hello') + block('ramp(t, 400, 2000, 300, 1300)', 440, 300, 200, '#c33'),
    2600,
  ),
  passes('an answer that is uncovered', `${label('Answer')}{t < 1200 && ${block(700, 440, 400, 200, '#c33')}}`, 2000),
  passes(
    'a new backdrop over the last beat',
    `${label('Before')}{t > 900 && <div className="absolute inset-0 bg-slate-800">${label('After')}</div>}`,
    2000,
  ),

  raises('low-contrast', 'dark on dark', label('Hello', 760, 480, "color: '#2a3345'")),
  raises('low-contrast', 'the very colour of the background', label('Hello', 760, 480, "color: '#101828'")),
  raises('low-contrast', 'white on a pale sibling', block(700, 440, 600, 180, '#ffe') + label('Hello')),
  raises(
    'low-contrast',
    'white on a pale part of a canvas',
    canvas("g.fillStyle = '#eee'; g.fillRect(600, 400, 700, 300);") + label('Hello'),
  ),
  raises(
    'low-contrast',
    'faint through two opacities',
    `<div style={{ opacity: 0.4 }}>${label('Hello', 760, 480, 'opacity: 0.35')}</div>`,
  ),
  raises('low-contrast', 'dark gradient text', `<div ${GRADIENT} from-slate-800 to-slate-700">Gradient</div>`),
  raises('low-contrast', 'dark SVG text', svg('<text x="420" y="270" fill="#223">Hello</text>')),
  raises(
    'low-contrast',
    'dark text that never stops',
    label('Hello', '760 + 200 * Math.sin(t / 150)', 480, "color: '#2a3345'"),
    2000,
  ),
  raises('low-contrast?', 'marginal grey', label('Hello', 760, 480, "color: '#565e6c'")),
  passes('dark on a pale sibling', block(700, 440, 600, 180, '#ffe') + label('Hello', 760, 480, "color: '#101828'")),
  passes('bright gradient text', `<div ${GRADIENT} from-sky-300 to-pink-400">Gradient</div>`),
  passes('outlined text', label('Outline', 760, 480, "color: 'transparent', WebkitTextStroke: '3px #fff'")),
  passes(
    'glowing text',
    label('Neon', 760, 480, "color: '#0ff', textShadow: '0 0 8px #0ff, 0 0 20px #0ff, 0 0 40px #0ff'"),
  ),
  passes(
    'text that is dimmed once it has been read',
    TITLE + label('Done', 760, 480, 'opacity: ramp(t, 800, 1000, 1, 0.15)'),
    2200,
  ),
  passes('text that pulses', `<div className="animate-pulse" ${at(760, 480)}>Loading</div>`, 3000),
  passes(
    'a transition that the measuring must not disturb',
    `<div ${at(760, 480, "transition: 'all 1s linear', color: t > 100 ? '#fff' : '#eee', textShadow: '0 0 2px red'")} onTransitionCancel={() => null.x} onTransitionRun={() => t > 300 && null.x}>Steady</div>${TITLE}`,
    2000,
  ),

  raises('small-text', 'text of 10 px', label('Footnote', 900, 520, 'fontSize: 10')),
  raises('small-text', 'large text scaled down', label('Footnote', 800, 480, 'scale: 0.2')),
  raises(
    'small-text',
    'several tiny labels, as one finding',
    label('One', 800, 480, 'fontSize: 11') + label('Two', 1000, 580, 'fontSize: 11'),
  ),
  raises('small-text?', 'text of 17 px', label('Footnote', 900, 520, 'fontSize: 17')),
  passes('small SVG text scaled up', svg('<text x="440" y="270" fontSize="13">Label</text>')),
  passes('text that grows in', label('Hello', 760, 480, 'scale: ramp(t, 0, 1200, 0.05, 1)'), 1800),
];
