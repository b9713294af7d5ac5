import { cleanTitle, findHeadingDepth } from './find-headings.ts';
import { linesAfter } from './join-lines.ts';
import { isNarrationHeading, isSlugLine, type LabelledLine, type LabelledScript } from './label-lines.ts';
import { bare, endsSentence, hasWords, isEmphasized, plain } from './marked-text.ts';
import { readChain, readChains } from './read-flow.ts';
import { cleanHeading, readLabel } from './read-label.ts';
import { findNarrationColumn, readTable } from './read-table.ts';
import type { Passage, ScriptBuilder } from './script-builder.ts';
import { splitAsides } from './split-asides.ts';
import { meaningOf, NOTES_HEADING, PROSE_LABEL, type Role, STRUCTURAL_HEADING, toKey } from './vocabulary.ts';

/** The label or heading that unlabelled text belongs to. */
interface Owner {
  role: Role;
  /** How its first passage was set. Later ones belong to it only if they are set the same way. */
  form?: { quoted: boolean; inMarks: boolean; itemDepth?: number; italic: boolean };
  /** It ends with its first paragraph, or its first list. */
  brief: boolean;
  /** How deep in a list the label stood. What is outside its item is not its own. */
  labelDepth?: number;
}

const CHAT =
  /^(?:(?:sure|certainly|of course|absolutely)[!,.] )?here(?:['’]s| is) .{0,120}\bscript\b|^(?:let me know if|would you like me to|want me to|feel free to (?:adjust|tweak))/i;
const STAGING = /^(?:cut to|fade (?:in|out|to)|camera |we see |close.?up|end of (?:script|video))/i;

/** Walks the pieces in order, and hands each to the builder as narration, material or an omission. */
export function readSections({ pieces, marked, spokenFromLine }: LabelledScript, builder: ScriptBuilder): void {
  const { omit } = builder;
  /** The open headings that give a role to all that is under them. */
  let regions: { depth: number; role: Role }[] = [];
  let owner: Owner | undefined;
  /** Whether the last spoken passage ended with a closing quotation mark. */
  let closedMarks = true;
  let list: { id: number; depth: number; ordered: boolean; shownOnly: boolean; items: Passage[] } | undefined;
  const topHeadings = pieces.filter((piece) => piece.kind === 'heading' && piece.depth === 1).length;
  const isScreenplay = pieces.some((piece) => piece.kind === 'line' && isSlugLine(piece.text));
  const inNotes = () => /note|metadata/.test(regions.at(-1)?.role ?? '');

  function closeList() {
    if (!list) return;
    const { items, ordered, shownOnly } = list;
    list = undefined;
    const shown = items.map(({ text }) => plain(text).replace(/^["“](.*)["”]$/, '$1'));
    if (shownOnly) builder.add({ kind: 'list', ordered, items: shown });
    else builder.speakList(items, ordered);
  }

  function readHeading(text: string, depth: number, line: number) {
    regions = regions.filter((region) => region.depth < depth);
    owner = undefined;
    if (line === spokenFromLine) regions = [{ depth: 0, role: 'narration' }];
    const written = plain(text).replaceAll('$$', '');
    const heading = cleanHeading(written);
    const meaning = meaningOf(heading);
    const isFirst = builder.sections.length === 0;
    const aboutMaking = marked && /^(notes|sources|references|assets|checklist|tags)$/i.test(heading);
    if (inNotes()) return omit(line, written, 'production note');
    if (isNarrationHeading(heading)) regions.push({ depth, role: 'narration' });
    else if (meaning?.sure && /^(visual|on-screen|sound cue)$/.test(meaning.role) && marked) {
      regions.push({ depth, role: meaning.role });
    } else if (
      (meaning?.sure && /note|metadata/.test(meaning.role)) ||
      NOTES_HEADING.test(toKey(heading)) ||
      aboutMaking
    ) {
      regions.push({ depth, role: 'production note' });
      omit(line, written, 'production note');
    } else if (isFirst && depth === 1 && heading === written && !STRUCTURAL_HEADING.test(toKey(heading))) {
      const title = cleanTitle(heading);
      builder.title ??= title;
      builder.startSection(topHeadings > 1 && builder.title !== title ? title : undefined);
    } else {
      const subject = heading.replace(/^(?:hook|intro|outro|cta)(?::| [-–—]) /i, '');
      const shown = hasWords(subject) && !STRUCTURAL_HEADING.test(toKey(subject));
      if (!shown) omit(line, written, 'scene heading');
      builder.startSection(shown ? subject : undefined, line);
    }
  }

  /** Whose an unlabelled passage is: the last label's, the heading's, or nobody's. */
  function findRole(head: LabelledLine, text: string): Role | undefined {
    const region = regions.at(-1)?.role;
    if (region && !owner) owner = { role: region, brief: false };
    const fallback = marked ? undefined : 'narration';
    if (!owner) return fallback;
    const { form, brief, role } = owner;
    const inMarks = /^["“]/.test(bare(text));
    if (!form) {
      owner.form = { quoted: head.quoted, inMarks, itemDepth: head.item?.depth, italic: isEmphasized(text) };
      return role;
    }
    const depth = head.item?.depth ?? -1;
    if (role !== 'narration') {
      if (!brief || (head.item && (marked || form.itemDepth !== undefined))) return role;
      owner = undefined;
      return region ?? fallback;
    }
    if (brief && head.first) return undefined;
    const stillOpen = form.inMarks && /["”]$/.test(bare(text));
    if ((form.quoted && !head.quoted) || (form.inMarks && !inMarks && !stillOpen && closedMarks)) return undefined;
    if (owner.labelDepth !== undefined && depth <= owner.labelDepth && head.first) return undefined;
    if (STAGING.test(bare(text)) || (head.italic && !form.italic && !inMarks)) return undefined;
    return role;
  }

  function readPassage(head: LabelledLine, more: string[]) {
    const { line, label } = head;
    const text = [head.role && label ? label.rest : head.text, ...more].join('\n');
    const whole = [head.text, ...more].join('\n');
    if (list && (head.role || head.item?.list !== list.id)) closeList();
    if (inNotes()) return omit(line, whole, 'production note');
    if (isSlugLine(whole)) {
      owner = undefined;
      if (/^(INT|EXT)/.test(bare(whole))) builder.startSection();
      return omit(line, whole, 'scene heading');
    }
    if (head.role && label) {
      owner = { role: head.role, brief: head.role !== 'narration' || (label.cue && more.length > 0 && isScreenplay) };
      owner.labelDepth = head.item?.depth;
      if (head.role === 'narration') omit(line, label.written, 'speaker label');
      if (!hasWords(text))
        return head.role === 'narration' || /visual|screen/.test(head.role) ? undefined : omit(line, whole, head.role);
    }
    if (!hasWords(text)) return;

    const stretches = splitAsides(text, marked);
    const onlyAsides = !stretches.some((stretch) => stretch.role === 'narration' && hasWords(stretch.text));
    const describes = owner && owner.role !== 'narration' && !owner.form;
    if (onlyAsides && !describes) return builder.speak({ text, line });
    const chain = head.role || describes ? undefined : readChain(plain(text));
    if (chain) {
      closeList();
      return builder.add({ kind: 'flow', chains: [chain] });
    }
    const atEdge = !builder.hasSpoken || head.line + more.length >= (pieces.at(-1)?.line ?? 0);
    if (
      !head.role &&
      atEdge &&
      CHAT.test(bare(text)) &&
      (marked ||
        (/\bscript\b/i.test(text) &&
          /^(?:sure|certainly|of course|absolutely)|\b(?:video|narration)\b/i.test(bare(text))))
    ) {
      return omit(line, text, 'remark about the script');
    }
    const isNote = marked && !head.role && label?.stressed && !label.cue && !head.item && !PROSE_LABEL.test(label.key);
    if (isNote && owner?.form) owner = undefined;
    const role = findRole(head, text);

    if (head.item && !head.role && (role === 'narration' || role === 'on-screen')) {
      list ??= {
        id: head.item.list,
        depth: head.item.depth,
        ordered: head.item.ordered,
        shownOnly: role === 'on-screen',
        items: [],
      };
      list.items.push({ text, line });
      // Sub-items are shown in line with the rest, where numbers would count them too.
      if (head.item.depth !== list.depth) list.ordered = false;
    } else if (role === 'narration') {
      closedMarks = /["”]\.?$/.test(
        bare(stretches.findLast((part) => part.role === 'narration' && hasWords(part.text))?.text ?? ''),
      );
      builder.speak({ text: head.role ? dropSecondLabel(text) : text, line }, !marked && head.quoted);
    } else if (role === 'visual' || role === 'on-screen') builder.show(role, text);
    else if (role === 'title' && !builder.title && !builder.hasSpoken) builder.title = cleanTitle(plain(text));
    else if (role === 'title' && builder.hasSpoken) builder.show('on-screen', text);
    else if (role) omit(line, whole, role === 'title' ? 'metadata' : role);
    else {
      for (const { role, text, lineOffset } of stretches) {
        if (role === 'visual' || role === 'on-screen') builder.show(role, text);
        else if (hasWords(text)) omit(line + lineOffset, text, role === 'narration' ? 'not marked as narration' : role);
      }
    }
  }

  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (!piece) continue;
    if (piece.kind === 'line') {
      const more = linesAfter(piece, pieces, index);
      index += more.length;
      const depth = more.length === 0 && !inNotes() && !(owner && !owner.form) && findHeadingDepth(pieces, index);
      if (depth) closeList();
      if (depth) readHeading(piece.text, depth, piece.line);
      else readPassage(piece, more);
      continue;
    }
    closeList();
    if (piece.kind === 'heading') {
      const label = readLabel(piece.text);
      // `### Narrator: Hello.` is a labelled line, only set large.
      if (
        label?.meaning?.sure &&
        /narration|visual|on-screen/.test(label.meaning.role) &&
        marked &&
        hasWords(label.rest)
      ) {
        readPassage({ ...piece, kind: 'line', first: true, quoted: false, label, role: label.meaning.role }, []);
      } else readHeading(piece.text, piece.depth, piece.line);
    } else if (piece.kind === 'rule') {
      owner = undefined;
      regions = regions.filter((region) => region.depth < 7);
      if (builder.sections.length > 0) builder.startSection();
    } else if (piece.kind === 'table') {
      if (inNotes() && findNarrationColumn(piece) < 0) {
        for (const row of piece.rows) omit(row.line, row.cells.join(' | '), 'production note');
      } else readTable(piece, builder);
      if (owner?.role !== 'narration') owner = undefined;
    } else {
      const { material, line } = piece;
      const source = material.kind === 'code' ? material.code : material.kind === 'math' ? material.tex : material.path;
      const chains = material.kind === 'code' ? readChains(material.code, material.language) : undefined;
      const awaitsWords = owner ? owner.role === 'narration' && !owner.form : regions.at(-1)?.role === 'narration';
      const isProse = material.kind === 'code' && /^(text|txt|)$/.test(material.language ?? '') && endsSentence(source);
      if (inNotes()) omit(line, source, 'production note');
      else if (awaitsWords && isProse) builder.speak({ text: source, line: line + 1 });
      else builder.add(chains ? { kind: 'flow', chains } : material);
      if (owner?.role !== 'narration') owner = undefined;
    }
  }
  closeList();
}

/** `**Audio:** NARRATOR: Hello` names its speaker twice. */
function dropSecondLabel(text: string): string {
  const label = readLabel(text);
  return label?.meaning?.role === 'narration' && label.meaning.sure && hasWords(label.rest) ? label.rest : text;
}
