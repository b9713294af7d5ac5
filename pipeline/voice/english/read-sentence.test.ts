import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readSentence } from './read-sentence.ts';

const say = (text: string) =>
  readSentence(text.split(' '))
    .flatMap((reading) => reading.spoken)
    .join(' ');

const CASES = `
$1,967 | one thousand nine hundred sixty seven dollars
$1 | one dollar
$2.5M | two point five million dollars
$2.5 million. | two point five million dollars
a $5 bill | a five dollar bill
$3.50 or $0.01 | three dollars and fifty cents or one cent
€20 £1.20 99¢ | twenty euros one pound and twenty pence ninety nine cents
20 € | twenty euros
-$4 | minus four dollars
$9/month | nine dollars per month
$5–$10 | five to ten dollars
$5-10M | five to ten million dollars
7% | seven percent
10-20% | ten to twenty percent
0.25 .5 -3 −4 | zero point two five point five minus three minus four
1,000,001 | one million one
007 | zero zero seven
1st 22nd 103rd 40th | first twenty second one hundred third fortieth
in 1967, 2005, 1900 and 2024 | in nineteen sixty seven, two thousand five, nineteen hundred and twenty twenty four
in 1066 | in ten sixty six
2048 bytes | two thousand forty eight bytes
the 1990s, '80s and 2000s | the nineteen nineties, eighties and two thousands
takes 30s | takes thirty seconds
1914–1918 | nineteen fourteen to nineteen eighteen
between 3-5 | between three and five
1/2 3/4 2/3 ⅛ | one half three quarters two thirds one eighth
0/1 | zero over one
2½ or 1 1/2 | two and a half or one and a half
1s and 0s | ones and zeros
1,000s of 80s songs | thousands of eighties songs
10 000 or 2 000 000 | ten thousand or two million
5m views at 5m depth | five million views at five meters depth
a 404 error on port 8080 | a four oh four error on port eighty eighty
2023/24 | twenty twenty three to twenty four
3 - 5 = 1-3 | three minus five equals one minus three
O(n²) or n-1 | o of n squared, or n minus one
24/7 | twenty four seven
3:05 9:00 14:00 | three oh five nine o'clock fourteen hundred
at 9:30am or 5 p.m. | at nine thirty ay m or five p m
16:9 | sixteen to nine
2024-03-01 | march first, twenty twenty four
July 4, 1776 | july fourth, seventeen seventy six
5 km 1 ms 16GB | five kilometers one millisecond sixteen gigabytes
a 5 km run | a five kilometer run
-5°C 98.6 °F | minus five degrees celsius ninety eight point six degrees fahrenheit
100 km/h | one hundred kilometers per hour
9.8 m/s² | nine point eight meters per second squared
40 m² 3 µs 2.4GHz | forty square meters three microseconds two point four gigahertz
400–700 nm | four hundred to seven hundred nanometers
10x 50k 4K 3D | ten times fifty thousand four k three d
1920x1080 | nineteen twenty by ten eighty
10⁻⁶ | ten to the power of minus six
v1.2.3 | v one dot two dot three
COVID-19 | covid nineteen
H₂O CO2 | h two o c o two
fruit, e.g. pears, etc. | fruit, for example, pears, et cetera
(i.e., none) | that is, none
cats vs. dogs | cats versus dogs
Dr. Lee on Baker St. today | doctor lee on baker street today
see Fig. 2 | see figure two
Henry VIII and World War II | henry the eighth and world war two
NASA DNS API RAM HTTPS | nasa d n s ay p i ram h t t p s
the U.S. has CPUs | the u s has c p u's
it is NOT so | it is not so
A cat has vitamin A in it | a cat has vitamin ay in it
R&D & Q&A | r and d and q and ay
2 + 2 = 4 | two plus two equals four
3 × 4 ≠ 5 | three times four is not equal to five
E=mc² | e equals m c squared
A → B -> C | ay to b to c
C++ C# #1 ~5 | c plus plus c sharp number one about five
2π | two pi
https://www.example.com/a_b | w w w dot example dot com slash a underscore b
me@example.org | me at example dot org
Node.js | node dot j s
getUserID snake_case XMLParser | get user i d snake case x m l parser
“It’s ‘fine’,” she said | it's fine, she said
wait—what… now – go | wait, what, now, go
a well-known one (really) works? | a well known one, really, works?
café naïve Straße Łódź | cafe naive strasse lodz
--help -o | dash dash help dash o
constructor toString | constructor to string
`;

describe('readSentence', () => {
  it.each(
    CASES.trim()
      .split('\n')
      .map((line) => line.split(' | ')),
  )('says %s', (written = '', spoken) => expect(say(written)).toBe(spoken));

  it('gives each written word its own share', () => {
    expect(readSentence(['$2', 'million', '—', 'wow!']).map((reading) => reading.spoken)).toEqual([
      ['two'],
      ['million', 'dollars,'],
      [],
      ['wow'],
    ]);
  });

  it('marks what it has no sound for, but not punctuation or emoji', () => {
    const readings = readSentence(['мир', 'λόγος', 'Tokyo東京', '∮', '٣', '🙂', '—', 'café']);
    expect(readings.map((reading) => reading.unspeakable)).toEqual([true, true, true, true, true, false, false, false]);
  });

  it('gives the synthesizer only plain words, and drops no letter or digit unannounced', () => {
    const piece = fc.oneof(
      fc.constantFrom(..."0 1 12 1990 , . - – / : $ % ' s km A e x ^ ² ½ ( )".split(' ')),
      fc.string({ unit: 'grapheme', minLength: 1, maxLength: 2 }),
      fc.string({ minLength: 1, maxLength: 3 }),
    );
    const word = fc.array(piece, { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join('').replace(/\s/g, '_'));
    fc.assert(
      fc.property(fc.array(word, { maxLength: 5 }), (words) => {
        const readings = readSentence(words);
        expect(readings.map((reading) => reading.text)).toEqual(words);
        for (const { text, spoken, unspeakable } of readings) {
          for (const said of spoken) expect(said).toMatch(/^(?!undefined)[a-z][a-z']*[,?]?$/);
          if (/[a-z\d]/i.test(text)) expect(spoken.length > 0 || unspeakable).toBe(true);
        }
      }),
      { seed: 2, numRuns: 2000 },
    );
  });
});
