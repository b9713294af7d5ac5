import { block, type CheckCase, label, passes, raises, SPINNER, svg, TITLE } from './parts.ts';

/** Scenes that each rule for a warning must catch, and some that it must let pass. */
export const warningCases: CheckCase[] = [
  raises(
    'connector-crossing?',
    'a line through a label',
    svg('<path d="M200 262H760" stroke="#f80" strokeWidth="3" fill="none" />') + label('Request'),
  ),
  passes(
    'a line under a label with a plate',
    svg('<path d="M200 262H760" stroke="#f80" strokeWidth="3" fill="none" />') +
      label('Request', 760, 480, "background: '#101828'"),
  ),
  passes(
    'a curve around a label',
    svg('<path d="M300 330Q450 20 640 330" stroke="#f80" strokeWidth="3" fill="none" />') + label('Request', 800, 520),
  ),
  passes(
    'a line that is not drawn yet',
    svg('<path d="M200 262H760" stroke="#f80" strokeWidth="3" fill="none" strokeDasharray="100 900" />') +
      label('Request'),
  ),

  raises(
    'shape-collision?',
    'two boxes partly on each other',
    block(600, 350, 400, 300, '#c33') + block(880, 420, 400, 300, '#36c'),
  ),
  passes('a box inside another', block(600, 300, 600, 450, '#c33') + block(700, 380, 400, 300, '#36c')),
  passes(
    'circles whose boxes overlap',
    block(600, 250, 300, 300, '#c33', "borderRadius: '50%'") + block(815, 465, 300, 300, '#36c', "borderRadius: '50%'"),
  ),
  passes(
    'a Venn diagram',
    block(600, 350, 400, 400, '#c338', "borderRadius: '50%'") +
      block(850, 350, 400, 400, '#36c8', "borderRadius: '50%'"),
  ),

  raises('caption-band?', 'text at the very bottom', TITLE + label('Source', 860, 970)),
  passes('text just above the band', TITLE + label('Source', 860, 840)),
  raises(
    'text-too-brief?',
    'a sentence that flashes by',
    `${TITLE}{t > 300 && t < 1000 && ${label('Plants turn light and water into sugar and oxygen', 200)}}`,
    1600,
  ),
  passes('a sentence that is typed and stays', label("{'Plants turn light into sugar'.slice(0, t / 30)}", 500), 2400),
  passes('a counter', label('{Math.round(t)} bees in the hive', 600), 2000),
  raises('no-motion?', 'five still seconds', label('Hello'), 5000),
  raises(
    'no-motion?',
    'five seconds in which only the backdrop moves',
    `<div data-decor>${SPINNER}</div>${label('Hello')}`,
    5000,
  ),
  passes('a change after three seconds', `${label('Hello')}{t > 3000 && ${TITLE}}`, 5500),
  raises('bunched?', 'everything in one corner', label('Hello', 60, 60) + label('World', 60, 160)),
  passes('content in opposite corners', label('Hello', 60, 60) + label('World', 1600, 780)),
  raises('missing-glyph?', 'a character that no font has', label('Key \u{10fabc}')),
  passes('accents, Greek and arrows', label('Café Δx → ½')),
  raises(
    'missing-image?',
    'a background that is not there',
    `${label('Hello')}<p style={{ background: 'url(gone.png)' }} />`,
  ),
  raises('missing-cue?', 'a cue that is never spoken', label("Hello {useCue('zebra') ? '' : ''}")),
  raises(
    'flashing?',
    'six flashes a second',
    `{Math.floor(t / 83) % 2 === 1 && <div className="absolute inset-0 bg-white" />}${label('Hello', 760, 480, "background: '#000'")}`,
    1600,
  ),
  passes(
    'two flashes a second',
    `{Math.floor(t / 250) % 2 === 1 && <div className="absolute inset-0 bg-white" />}${label('Hello', 760, 480, "background: '#000'")}`,
    1600,
  ),
  passes(
    'a small light that blinks fast',
    `{Math.floor(t / 83) % 2 === 1 && ${block(600, 500, 40, 40, '#fff')}}${label('Hello')}`,
    1600,
  ),
];
