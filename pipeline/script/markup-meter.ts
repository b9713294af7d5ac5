import { formatCount, LIMITS } from '../../formats/limits.ts';

const MOST_MARKS_IN_PARAGRAPH = 2000;
const TOO_DEEP = /^(?:\s{0,8}(?:>|(?:[-*+]|\d{1,9}[.)])\s(?![-*\s]*$))){24}/;
/** The marks of the quotations and list items that a line is in. */
const CONTAINERS = /^(?:\s{0,40}(?:>|(?:[-*+]|\d{1,9}[.)])\s))*/;

/** Counts the markup on which the Markdown parser takes quadratic time or recurses, so that it is never given too much. */
export class MarkupMeter {
  private marks = 0;
  private headings = 0;
  private containers = 0;
  private last = { depth: 0, hasText: false };

  /** Takes the next line that is not code, and says what is wrong if that is one too many. */
  add(line: string): string | undefined {
    if (/^\s*($|\||[-*] )/.test(line)) this.marks = 0;
    this.marks += line.match(/[*_[\]`<~]/g)?.length ?? 0;
    if (this.marks > MOST_MARKS_IN_PARAGRAPH || TOO_DEEP.test(line)) {
      return 'there is too much markup here to read as a script. Put code or data between lines of three backticks.';
    }
    if (line.split(/[|\t]/, LIMITS.tableColumns + 3).length > LIMITS.tableColumns + 2) {
      return `a table can have ${LIMITS.tableColumns} columns. Leave out those that are not needed.`;
    }
    const depth = CONTAINERS.exec(line)?.[0].length ?? 0;
    const text = line.slice(depth).trim();
    const isUnderline = /^(=+|-+)$/.test(text);
    if (isUnderline ? this.last.hasText : /^#{1,6}\s/.test(text)) this.headings++;
    if (depth > this.last.depth) this.containers++;
    this.last = { depth, hasText: text !== '' && !isUnderline && !text.startsWith('#') };
    if (Math.max(this.headings, this.containers) <= LIMITS.scriptBlocks) return undefined;
    const kind = this.headings > LIMITS.scriptBlocks ? 'headings' : 'lists and quotations';
    return `a script can have ${formatCount(LIMITS.scriptBlocks)} ${kind}. Split it into several videos.`;
  }
}
