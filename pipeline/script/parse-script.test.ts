import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../formats/errors.ts';
import { materialSchema } from '../../formats/material.ts';
import { describeOmissions } from './describe-omissions.ts';
import { parseScript } from './parse-script.ts';

const parse = (text: string) => parseScript(text, 'script.md');
const blocks = (text: string) => parse(text).sections.flatMap((section) => section.blocks);
const spoken = (text: string) =>
  blocks(text)
    .flatMap((block) => (block.kind === 'narration' ? [block.text] : []))
    .join(' ');
const material = (text: string) => blocks(text).filter((block) => block.kind !== 'narration');
const omitted = (text: string) => parse(text).omitted.map(({ line, reason }) => `${line} ${reason}`);
const example = (name: string) => readFileSync(new URL(`../../examples/scripts/${name}`, import.meta.url), 'utf8');

describe('prose that looks like markup', () => {
  it.each([
    'Note: this matters.',
    'It costs $5 and $10, or US$5, or 5$ and 10$, or $5-$10.',
    'We meet at 3:30 (about half of us).',
    '3:30 is when school ends.',
    'We open 9:00–17:00 on weekdays.',
    '1969. That was the year.',
    'Use a[0], m[row][col], 2 * 3, 2*3*4, snake_case and __init__.',
    'Type </div>{x} when x < y, or List<String>, or [1, 2, 3].',
    'Time: the one thing we lack.',
    'Sound: it is a wave.',
    'Speaker: a cone that moves the air.',
    '(This is a real aside.)',
    'He said "[the president] left" and it fell (slowly) to zero.',
    'A crowd (in silence) hears a song (folk music) and a rhythm (a beat).',
    'Press pause, then C:\\Users\\me, #1, R&D, ~5 to ~10, ©2020, https://example.org/a_b.',
    'So a request goes browser -> server -> database and back.',
    'Use x => x + 1 here',
    'Scene 2 is where it turns.',
    'Step 1: boil water.',
    'FX: short for foreign exchange.',
    '"Quoted words stay quoted."',
    'Here is a shell script that counts files.',
    'A [red fox] jumps.',
    '$$ is what it costs.',
  ])('%s', (text) => {
    expect(spoken(text)).toBe(text);
    expect(spoken(`It begins.\n\n${text}\n\nIt ends.`)).toBe(`It begins. ${text} It ends.`);
    expect(omitted(text)).toEqual([]);
  });

  it('reads the same words wherever the lines were wrapped', () => {
    const text =
      'The answer to all of this is in the visual: a figure of eight, which the bees dance until about 3:30 - or later (about half of them do). Then comes scene 2 of the day, and the music: a hum.';
    for (let width = 40; width < 90; width++) {
      expect(spoken(text.replace(new RegExp(`(.{1,${width}})(?: |$)`, 'g'), '$1\n'))).toBe(text);
    }
  });

  it('keeps terms that are defined with a colon', () => {
    expect(spoken('- **Visual:** by sight\n- **Auditory:** by ear')).toBe('Visual: by sight\nAuditory: by ear');
    const comparison = '**TCP:** It is sure.\n\n**UDP:** It is fast.\n\n**TCP:** It resends.\n\n**UDP:** It does not.';
    expect(spoken(comparison)).toBe(comparison.replaceAll('*', '').replaceAll('\n\n', ' '));
  });
});

describe('marked narration', () => {
  it.each([
    'Narrator: Rain falls. It pools.',
    '**Narrator:** Rain falls. It pools.',
    '**Narrator**: "Rain falls. It pools."',
    '**Narrator:**Rain falls. It pools.',
    '**Narrator: Rain falls. It pools.**',
    '**VO (warm):** *“Rain falls. It pools.”*',
    '**Narrator** *(warm)*: Rain falls. It pools.',
    '🎙️ **Voice-over:**  \nRain falls. It pools.',
    'NARRATOR (V.O.): (softly) Rain falls. (pause) It pools. [SFX: drip]',
    'V.O.: Rain falls. *[music swells]* It [pause 2s] pools.',
    'VO - Rain falls. It pools.',
    '(VO) Rain falls. It pools.',
    '[Narrator]: Rain falls. It pools.',
    '[Narrator: Rain falls. It pools.]',
    '> **Narrator:** Rain falls.\n>\n> It pools.\n\nKeep this short.',
    '### Narration\n\n> Rain falls.\n> It pools.\n\nKeep this short.',
    '### Narration (10 s)\nRain falls.\n\nIt pools.\n### Notes\nKeep this short.',
    '**Narration**\n\nRain falls.\n\nIt pools.\n\n**Visual**\n\nA street.',
    'Narration:\n```\nRain falls. It pools.\n```',
    'Narrator: Rain falls.\n\n[Visual: a street]\n\nIt pools.\n\n---\n\nWritten in May.',
    'Narrator: “Rain falls.\n\n“It pools.”\n\nKeep this short.',
    'Narrator: Rain falls.\nNote: check this.\nNarrator: It pools.\n\n**Legal:** sign-off needed.',
    '[0:00] Narrator: Rain falls.\n0:05 - 0:10 VO: It pools.',
    '[Visual: cloud] NARRATOR: Rain falls. It pools.',
    'Visual: A cloud. VO: Rain falls. It pools. SFX: drip',
    '1. Visual: a cloud\n   VO: Rain falls.\n2. Visual: a street\n   VO: It pools.',
    '- **Audio:** soft music\n- **Voiceover:** Rain falls. It pools.\n- Check the spelling',
    '**Video:** A cloud\n**Audio:** Rain falls. It pools.',
    '**Script:**\n"Rain falls."\n\n"It pools."\n\n**Pace:** Slow',
    '# Rain\n\n## Brief\n\nFor children.\n\n## Script\n\nRain falls. It pools.\n\n## Notes\n\nRecord on Friday.',
    'Shot 1: A cloud.\nVO: Rain falls.\n\nSHOT 2 - A street\nVO: It pools.',
    'INT. PORCH - DAY\n\nA dog waits.\n\n     MAYA\n  (smiling)\n  Rain falls.\n\nShe points.\n\n     TOM (V.O.)\n  It pools.\n\nFADE OUT.',
    '**Host:** Rain falls.\n\n**Dr. Lee:** It pools.',
    '**NARRATOR**:\n"Rain falls."\n\n**[VISUAL: sky]**\n- Grey cloud\n\n**NARRATOR**:\nIt pools.\n\n**Key Points**:\n- Gravity',
    'VO: Rain falls.\n\n*Drops hit a roof.*\n\nVO: It pools.\n\nTip for the editor: cut early.',
    'NARRATOR\nRain falls.\n\nIt pools.',
    '\x1b[32mVO:\x1b[0m Rain falls. It pools.',
    'Speaker 1: Rain falls.\nSpeaker 2: It pools.',
    'Title: Rain\nNarrator: Jane Doe\nLength: 1 min\n\nRain falls. It pools.',
    "Sure! Here's a script for your video:\n\nVO: Rain falls. It pools.\n\nLet me know if you want changes!",
    '```markdown\n# Rain\n\nVO: Rain falls. It pools.\n```',
    '| Audio | Video |\n|-|-|\n| MUSIC: soft<br>VO: Rain falls. | Cloud |\n| (music fades) | Door |\n| "It pools." | Street |',
    '| # | **Narration (VO)** | Notes |\n|-|-|-|\n| 1 | Rain falls. It pools. | Slowly, please. |',
    'Time\tPicture\tNarration\n0:00\tCloud\tRain falls.\n0:05\tStreet\tIt pools.',
    'Time,Picture,Voice-over\n0:00,"Cloud, dark","Rain falls."\n0:05,Street,It pools.',
    '1\n00:00:01,000 --> 00:00:03,000\nRain falls.\n\n2\n00:00:03,000 --> 00:00:05,000\nIt pools.',
  ])('%j', (text) => expect(spoken(text)).toBe('Rain falls. It pools.'));

  it('drops the names in a dialogue', () => {
    expect(spoken('Ada: What is it?\nBen: A cache.\nAda: Oh.')).toBe('What is it? A cache. Oh.');
  });

  it('keeps quotation marks that are part of the words', () => {
    expect(spoken('VO: "Hello," she said, "go."')).toBe('"Hello," she said, "go."');
    expect(spoken('VO: "He said "no" to me."')).toBe('He said "no" to me.');
  });

  it('reads a script as a chat model writes it', () => {
    const text = `# 🎬 Video Script: "How Rain Forms"

**Duration:** 60 seconds

### **Scene 1: The Hook (0:00–0:10)**
**[Opening shot: dark clouds]**

**Narrator:** "Where does rain come from?"

### Scene 2 – Evaporation [0:10-0:25]
- **B-roll:** Sun over the sea
- **On-screen text:** "Sea → Cloud"
- **VO:** "The sun lifts **water**."
- **SFX:** whoosh`;
    expect(parse(text)).toMatchObject({
      title: 'How Rain Forms',
      sections: [
        { blocks: [{ kind: 'visual', text: 'Opening shot: dark clouds' }, { text: 'Where does rain come from?' }] },
        {
          heading: 'Evaporation',
          blocks: [
            { kind: 'visual', text: 'Sun over the sea' },
            { kind: 'flow', chains: [['Sea', 'Cloud']] },
            { kind: 'narration', text: 'The sun lifts water.' },
            { kind: 'emphasis', text: 'water' },
          ],
        },
      ],
    });
    expect(omitted(text)).toEqual([
      '1 emoji',
      '3 metadata',
      '5 scene heading',
      '8 speaker label',
      '13 speaker label',
      '14 sound cue',
    ]);
  });

  it('takes a picture cell in quotation marks for words on the screen', () => {
    expect(material(example('two-column.md')).map(({ kind }) => kind)).toEqual(['visual', 'visual', 'on-screen']);
  });
});

describe('unmarked scripts', () => {
  it('speaks and shows lists and quotes, and only shows the rest', () => {
    const text = example('caching.md');
    const kinds = 'flow table code code math emphasis list quote'.split(' ');
    expect(material(text).map(({ kind }) => kind)).toEqual(kinds);
    expect(spoken(text)).toContain('What to keep\nWhen it expires\nWhat to throw out when the cache is full A stale');
    expect(spoken(text)).not.toMatch(/Browser|Microseconds|function|T_|How slow/);
    expect(omitted(text)).toEqual([]);
  });

  it('leaves out markup, and says where it was', () => {
    const text =
      'See [the docs](http://a.example)[^1] for `a[0]` 👍🏽. <!-- why\n\nnot -->\n\n![map](http://a.example/m.png)\n\n<p>It is <b>big</b>.</p>\n\n- [ ] Record\n\n[^1]: A book.\n\n## Production notes\n\nBe quick.';
    expect(spoken(text)).toBe('See the docs for a[0]. It is big.');
    expect(omitted(text)).toEqual([
      '1 comment',
      '1 emoji',
      '5 image that is not a file',
      '9 task',
      '11 footnote',
      '13 production note',
      '15 production note',
    ]);
    expect(describeOmissions(parse(text))).toContain('production note (lines 13, 15): Production notes');
    expect(describeOmissions(parse('Hello.'))).toBeUndefined();
  });

  it.each(['A -> B -> C', 'A → B → C', 'A => B => C', 'A --> B --> C', '```mermaid\ngraph LR\na[A] --> B --> C\n```'])(
    'shows %j as a diagram',
    (text) => expect(blocks(text)).toEqual([{ kind: 'flow', chains: [['A', 'B', 'C']] }]),
  );

  it.each(['$$a_1 * b_2$$', '$$\na_1 * b_2\n$$', '$$a_1\n* b_2$$', '\\[ a_1 * b_2 \\]', '\\[\na_1 * b_2\n\\]'])(
    'shows %j as math',
    (text) => {
      expect(blocks(`${text}\n\nAfter.`)).toEqual([
        { kind: 'math', tex: 'a_1 * b_2' },
        { kind: 'narration', text: 'After.' },
      ]);
    },
  );

  it('speaks inline math without its TeX', () => {
    expect(spoken('So $E = mc^2$, and $\\frac{a}{b} \\le \\pi$.')).toBe('So E = mc², and a/b ≤ pi.');
  });

  it('takes a bare first line for the title, and dashes under a sentence for a rule', () => {
    expect(parse('How bees dance\n\nThey waggle.').title).toBe('How bees dance');
    expect(spoken('One.\n---\nTwo.\n~~~~~~~~\nThree.')).toBe('One. Two. Three.');
  });

  it('reads the markup of a sentence that opens with a year', () => {
    expect(spoken('1969. We **landed** on [it](http://a.example).\n\n1972.')).toBe('1969. We landed on it. 1972.');
  });

  it('takes a line of capitals for a heading', () => {
    expect(parse('Look up.\n\nWHY IT IS BLUE\n\nLight scatters.').sections[1]?.heading).toBe('WHY IT IS BLUE');
  });

  it('drops spaces at the ends of lines of code', () => {
    expect(material('```\na  \n  b \n```')).toEqual([{ kind: 'code', code: 'a\n  b' }]);
  });

  it('keeps a table of data with a column called Audio', () => {
    expect(material('| Format | Audio | Video |\n|-|-|-|\n| MP4 | AAC | H.264 |')[0]?.kind).toBe('table');
  });
});

describe('front matter', () => {
  it('keeps a number sign in a title', () => {
    const titles = ['Tip #3', '#1 in C#', 'Bees # a draft'].map(
      (title) => parse(`---\ntitle: ${title}\n---\nHi.`).title,
    );
    expect(titles).toEqual(['Tip #3', '#1 in C#', 'Bees']);
  });

  it('gives the settings and reports unknown keys', () => {
    const text = '---\ntitle: Caches: a primer\naspect: 9:16\nlanguage: French\nauthor: Me\n---\nHello.';
    expect(parse(text)).toMatchObject({ title: 'Caches: a primer', settings: { aspect: '9:16' }, language: 'fr' });
    expect(omitted(text)).toEqual(['5 unknown front-matter key']);
  });
});

describe('bad input', () => {
  it.each([
    ['# Only a title', /nothing to speak or show/],
    ['<!-- note -->\n[Visual: a jar]', /nothing to speak or show/],
    ['---\nstyle: [a\n---\nHi.', /line \d: the front matter is not valid YAML/],
    ['---\nlang: nonsensical\n---\nHi.', /line 2: "nonsensical" is not a language/],
    ['Hi.\n\n<!-- open\n\nMore.', /line 3: this comment is never closed/],
    ['Hi.\n\n```js\nx()\n\nMore.', /line 3: this code block is never closed/],
  ])('%j', (text, message) => expect(() => parse(text)).toThrow(message));

  const check = (text: string) => {
    try {
      const script = parse(text);
      expect(JSON.stringify(script)).not.toMatch(/[\ue000-\ue17f]/);
      for (const block of script.sections.flatMap((section) => section.blocks)) {
        if (block.kind === 'narration') expect(block.text).toMatch(/^\S(.*\S)?$/s);
        else materialSchema.parse(block);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  const TOKENS = [
    ...'* ** _ ` ``` $ $$ [ ] ( ) " “ | # > - --- : . , \\ \\[ \\( <!-- --> <br> <b> </b> -> 0:00 1. 🚀 é 語 a VO'.split(
      ' ',
    ),
    ...['\n', '\n\n', ' ', '    ', '\t', '- ', '# ', 'word ', 'Narrator: ', 'Visual: ', 'SCENE 1', '|-|-|\n', 'A. '],
  ];

  it('gives a script or a named error for any text', () => {
    const text = fc.array(fc.oneof(fc.constantFrom(...TOKENS), fc.constantFrom(...TOKENS), fc.string()), {
      maxLength: 50,
      size: 'max',
    });
    fc.assert(
      fc.property(text, (parts) => check(parts.join(''))),
      { seed: 7, numRuns: 1000 },
    );
  });

  it('refuses a file far too long for one video', () => {
    expect(() => parse('Hi.\n'.repeat(9000))).toThrow(/too long.*Split it/);
  });

  it('refuses what would be slow to parse, at the line that passes the limit', () => {
    expect(() => parse('Head\n---\n'.repeat(3000))).toThrow('line 4002: a script can have 2,000 headings');
    expect(() => parse('# Head\n'.repeat(3000))).toThrow('line 2001: a script can have 2,000 headings');
    for (const block of ['> a\n\n', '- a\n  - b\n']) {
      expect(() => parse(block.repeat(3000))).toThrow('2,000 lists and quotations');
    }
    expect(() => parse(`${'|a'.repeat(300)}\n${'|-'.repeat(300)}`)).toThrow('line 1: a table can have 200 columns');
    expect(spoken(`\\[${'='.repeat(190_000)}\n\nHi.`)).toBe('Hi.');
  });

  it('comes to an end on long runs of one token', () => {
    for (const token of TOKENS) check(`Narrator: a${token.repeat(1500)}b`);
  });
});
