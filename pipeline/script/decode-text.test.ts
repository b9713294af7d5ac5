import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../formats/errors.ts';
import { decodeText } from './decode-text.ts';
import { parseScript } from './parse-script.ts';

const TEXT = '---\ntitle: Café\n---\n# Crème\n\nNarrator: It’s €5 — “déjà vu”…\n';
const read = (bytes: Uint8Array) => parseScript(decodeText(bytes, 'a.txt').text, 'a.txt');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

/** Encodes by searching the code page, since Node only decodes legacy encodings. */
function encode(text: string, encoding: string): Uint8Array {
  const page = [...new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte))];
  const windows: Record<string, number> = { '€': 0x80, '…': 0x85, '’': 0x92, '“': 0x93, '”': 0x94, '—': 0x97 };
  return Uint8Array.from([...text], (char) => (page.includes(char) ? page.indexOf(char) : (windows[char] ?? 63)));
}

describe('decodeText', () => {
  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
    ['unmarked UTF-16LE', utf16(TEXT)],
    ['unmarked UTF-16BE', utf16(TEXT).swap16()],
    ['Windows-1252', encode(TEXT, 'windows-1252')],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['NFD', Buffer.from(TEXT.normalize('NFD'))],
    ['non-breaking spaces', Buffer.from(TEXT.replaceAll(' ', '\u00a0'))],
  ])('gives the same script with %s', (_, bytes) => expect(read(bytes)).toEqual(read(Buffer.from(TEXT))));

  it.each(['Пчела танцует в улье.\n', 'मधुमक्खी नाचती है।\n', 'ミツバチは踊ります。\n'])(
    'reads %j in unmarked UTF-16',
    (text) => {
      expect(decodeText(utf16(text), 'a').text).toBe(text);
      expect(decodeText(utf16(text).swap16(), 'a').text).toBe(text);
    },
  );

  it.each([
    'Un café.',
    'It is 20 °C, ±2, or ½ of 5 m² at £3 in São Paulo.',
    'Où est l’abeille ? Elle a déjà trouvé un champ très éloigné, près de la forêt.',
    'Die Größe der Blüte ist für Bienen äußerst wichtig. Süßer Nektar lockt sie an.',
    '¿Cómo está? La información llegó mañana, según él.',
    'A informação não está na lição, mas você já vê a solução.',
    'Så här går det när bina återvänder från ängen för att söka föda.',
    'Perché è così? La città è già più in là.',
    '“CAFÉ” is on the sign, and “JOSÉ”—who else—runs it…',
  ])('reads %j in Windows-1252', (text) => {
    expect(decodeText(encode(text, 'windows-1252'), 'a')).toEqual({ text, encoding: 'Windows-1252', guessed: true });
  });

  it.each([
    ['windows-1251', 'Пчела находит поле цветов и возвращается в улей.'],
    ['koi8-r', 'Пчела находит поле цветов.'],
    ['windows-1253', 'Η μέλισσα βρίσκει λουλούδια.'],
    ['windows-1256', 'تجد النحلة حقلا من الزهور.'],
    ['windows-1250', 'Pszczoła znajduje łąkę pełną kwiatów i wraca do ula.'],
    ['windows-1250', 'Včela najde pole květin a vrátí se do úlu, kde tančí před ostatními.'],
    ['iso-8859-2', 'A méh virágos mezőt talál, és visszatér a kaptárba, ahol a többiek előtt táncol.'],
    ['windows-1254', 'Arı bir çiçek tarlası bulur ve kovana dönüp diğer arılara dans eder.'],
    ['macintosh', 'It’s a café, and it isn’t far.'],
    ['macintosh', 'She said “go” and left.'],
  ])('refuses %s rather than misread %j', (encoding, text) => {
    expect(() => decodeText(encode(text, encoding), 'a.txt')).toThrow(/a\.txt .*line 1.*Save it as UTF-8/);
  });

  it.each([
    ['%PDF-1.7\n', /is a PDF.*Copy its text/],
    ['{\\rtf1\\ansi Hello}', /Rich Text.*plain text/],
    ['PK\x03\x04....word/document.xml', /Word document/],
    ['\x89PNG\r\n', /PNG image/],
    ['\xff\xd8\xff\xe0', /JPEG image/],
    ['\x00\x01\x02\x03\x00\x00', /binary file/],
    ['caf\xc3\xa9 \xe2\x80\x94\nand caf\xe9', /mixes UTF-8.*line 2/],
    ['\x82\xb1\x82\xf1\x82\xc9\x82\xbf\x82\xcd\x81\x42', /Save it as UTF-8/],
    ['One.\nTwo.\nThr\x00ee.\nFour.\n', /line 3: there is a control character/],
    ['A title in English, then \xb8\xa1\xbf\xcc\xb7\xe1\xb4\xa6', /legacy encoding/],
    ['A title in English, then \x93\xed\x8b\xe5\x83T\x83G', /legacy encoding/],
    ['', /is empty/],
    ['\xef\xbb\xbf \r\n', /is empty/],
  ])('names what %j is', (bytes, message) => {
    expect(() => decodeText(Buffer.from(bytes, 'latin1'), 'a')).toThrow(message);
  });

  it('takes one accent in a very short text for Windows-1252', () => {
    expect(decodeText(Buffer.from('A caf\xe9 \x93by the sea\x94.', 'latin1'), 'a.txt').text).toBe(
      'A café “by the sea”.',
    );
  });

  it('refuses random bytes with a named error', () => {
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 200, maxLength: 400 }), (bytes) => {
        expect(() => decodeText(bytes, 'a')).toThrow(InputError);
      }),
      { seed: 3, numRuns: 200 },
    );
  });
});
