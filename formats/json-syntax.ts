import { type ParseError, parseTree, printParseErrorCode, visit } from 'jsonc-parser';

/** What is wrong with the text of a JSON file, and where. */
export interface SyntaxFault {
  offset: number;
  fault: string;
}

const BY_CODE: Record<string, string> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing',
  PropertyNameExpected: 'expected a field name in double quotes, with no comma after the last field',
  ValueExpected: 'expected a value, with no comma after the last item',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more after the end of the document',
  InvalidCommentToken: 'JSON has no comments',
  InvalidSymbol: 'names and text need straight double quotes',
  UnexpectedEndOfString: 'a closing quote is missing. Write a line break inside text as \\n',
  UnexpectedEndOfNumber: 'a number needs digits after its point',
  InvalidEscapeCharacter: 'write a backslash as \\\\',
  InvalidUnicode: 'write a backslash as \\\\',
  InvalidCharacter: 'text holds a tab or another control character. Write a tab as \\t',
};

const CURLY = 'curly quotes (“ ”) must be straight ones ("). Turn off smart quotes in your editor';

/** By the text from where the parser stopped. These say more than its code does. */
const BY_TEXT: [RegExp, string][] = [
  [/^[“”„‘’«»]|^"[^"\n]*[“”][\s,:}\]]*$/, CURLY],
  [/^(?![ \t])[\p{Z}\p{Cf}\p{Cc}]/u, 'there is a no-break space or another invisible character here. Retype it'],
  [/^```/, 'remove the lines of backticks around the JSON'],
  [/^#(?![\da-f]{3,8}\b)/i, 'JSON has no comments'],
  [/^(True|False|TRUE|FALSE|None|NULL|undefined|-?Infinity|NaN)\b/, 'the only bare words are true, false and null'],
  [/^(\+|-?\.|−)\d/, 'write a number as 0.5 or -2, with a digit before the point and no +'],
  [/^[，：；]/, 'write commas and colons as , and :'],
];

/** By the text before that place, and the text from it. */
const BY_BOTH: [RegExp, RegExp, string][] = [
  [/:\s*-?\d+,$/, /^\d/, 'write a number with a decimal point and no thousands separator'],
  [/\d ?$/, /^(px|m?s|%|deg|fps)/, 'write the number without its unit'],
  [/[:,[\s]0$/, /^\d/, 'write the number without a leading 0'],
  [/“[^"\n]*$|”\s*:\s*"$/, /^/, CURLY],
];

/** The first fault of a text that `JSON.parse` refused. */
export function findSyntaxFault(text: string): SyntaxFault {
  const errors: ParseError[] = [];
  try {
    parseTree(text, errors, { disallowComments: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (errors.length === 0) return { offset: 0, fault: 'its brackets are nested too deeply to be read' };
  }
  const offset = errors[0]?.offset ?? 0;
  if (/^<{7} /m.test(text)) return { offset, fault: 'it holds an unresolved merge conflict' };
  const before = text.slice(Math.max(0, offset - 80), offset);
  const [after = ''] = text.slice(offset, offset + 400).split(/[\r\n]/);
  const fault =
    BY_TEXT.find(([pattern]) => pattern.test(after))?.[1] ??
    BY_BOTH.find(([first, second]) => first.test(before) && second.test(after))?.[2] ??
    (errors[0] && BY_CODE[printParseErrorCode(errors[0].error)]);
  return { offset, fault: fault ?? 'unexpected character' };
}

/** `JSON.parse` keeps the last of two fields of one name, and the first would be lost without a word. */
export function findRepeatedField(text: string): SyntaxFault | undefined {
  const open: Set<string>[] = [];
  let found: SyntaxFault | undefined;
  try {
    visit(text, {
      onObjectBegin: () => void open.push(new Set()),
      onObjectEnd: () => void open.pop(),
      onObjectProperty(name, offset) {
        const fault = `the field "${name.slice(0, 60)}" is given twice. Keep one, or join them`;
        if (open.at(-1)?.has(name)) found ??= { offset, fault };
        open.at(-1)?.add(name);
      },
    });
  } catch (error) {
    // Data that deep is refused before this, unless it was the first of two such fields.
    if (!(error instanceof RangeError)) throw error;
    found ??= { offset: 0, fault: 'its brackets are nested too deeply to be read' };
  }
  return found;
}
