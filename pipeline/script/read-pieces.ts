import type { List, Paragraph, RootContent } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import type { Material } from '../../formats/material.ts';
import { BREAK, endsSentence, plain } from './marked-text.ts';
import { readCsv } from './read-csv.ts';
import { findPairedTags, type InlineContext, type Omit, readInline } from './read-inline.ts';

/** One line of a paragraph, as marked text. */
export interface Line {
  kind: 'line';
  line: number;
  text: string;
  /** The first of its paragraph. */
  first: boolean;
  quoted: boolean;
  /** Its whole paragraph is in italics, as directions often are. */
  italic?: boolean;
  /** The list item that holds it. `list` is the outermost list's line. */
  item?: { list: number; ordered: boolean; depth: number };
}

export interface TablePiece {
  kind: 'table';
  line: number;
  rows: { line: number; cells: string[] }[];
}

/** The file as a flat run of parts, before anything is known of what they are for. */
export type Piece =
  | Line
  | TablePiece
  | { kind: 'heading'; line: number; text: string; depth: number }
  | { kind: 'figure'; line: number; material: Extract<Material, { kind: 'code' | 'math' | 'image' }> }
  | { kind: 'rule'; line: number };

type Container = Pick<Line, 'quoted' | 'item' | 'italic'>;

/** Indenting marks dialogue in a screenplay, and an HTML block would hide the words inside it. */
const DISABLED = { disable: { null: ['codeIndented', 'htmlFlow'] } };

/** Parses Markdown, or plain text, into pieces. */
export function readPieces(source: string, omit: Omit): Piece[] {
  const parser = unified()
    .data('micromarkExtensions', [DISABLED])
    .use(remarkParse)
    .use(remarkGfm, { singleTilde: false })
    .use(remarkMath, { singleDollarTextMath: false })
    .freeze();
  const rows = readCsv(source);
  if (rows) {
    const readCell = (cell: string, line: number) =>
      parser
        .parse(cell.replaceAll('\n', ' <br>'))
        .children.map((node) =>
          node.type === 'paragraph'
            ? readInline(node.children, {
                source: cell,
                pairedTags: new Set(),
                omit: (_, text, reason) => omit(line, text, reason),
              })
            : cell,
        )
        .join(' ');
    const read = rows.map(({ line, cells }) => ({ line, cells: cells.map((cell) => readCell(cell, line)) }));
    return [{ kind: 'table', line: 1, rows: read }];
  }
  const { children } = parser.parse(source);
  const definitions = children.filter((node) => node.type === 'definition');
  const context: InlineContext = { source, pairedTags: findPairedTags(source), omit, definitions };
  const sourceLines = source.split('\n');
  const pieces: Piece[] = [];
  const listedImages: Piece[] = [];
  const sourceOf = (node: RootContent) => source.slice(node.position?.start.offset, node.position?.end.offset);

  function addLines(text: string, line: number, container: Container) {
    text.split('\n').forEach((text, index) => {
      const math = /^\$\$([^$]+)\$\$[.,]?$/.exec(plain(text))?.[1];
      if (math) pieces.push({ kind: 'figure', line: line + index, material: { kind: 'math', tex: math.trim() } });
      else pieces.push({ kind: 'line', line: line + index, text: text.trim(), first: index === 0, ...container });
    });
  }

  function addParagraph(node: Paragraph, line: number, container: Container) {
    const lines = sourceLines.slice(line - 1, node.position?.end.line);
    const indented = !container.item && lines.every((text) => /^( {4}|\t)/.test(text));
    if (indented && lines.some((text) => /[;{}]$|\w\(.{0,200}\):?$|^\s+(\$ |\w+ = )/.test(text))) {
      const code = lines.map((text) => text.replace(/^( {4}|\t)/, '')).join('\n');
      const last = pieces.at(-1);
      const continues = last?.kind === 'figure' && /^( {4}|\t)/.test(sourceLines[last.line - 1] ?? '');
      if (continues && last.material.kind === 'code') last.material.code += `\n\n${code}`;
      else pieces.push({ kind: 'figure', line, material: { kind: 'code', code } });
    } else if (lines.length > 1 && lines.every((text) => /\S\t/.test(text)) && !container.item) {
      // Cells pasted from a spreadsheet or a word processor.
      const rows = readInline(node.children, context).split('\n');
      pieces.push({ kind: 'table', line, rows: rows.map((row, at) => ({ line: line + at, cells: row.split('\t') })) });
    } else {
      const italic = node.children.length === 1 && node.children[0]?.type === 'emphasis';
      const images: Piece[] = [];
      const show: InlineContext['show'] = (material, line) => images.push({ kind: 'figure', line, material });
      addLines(readInline(node.children, { ...context, show }), line, { ...container, italic });
      // A figure between the items of a list would cut the list in two.
      (container.item ? listedImages : pieces).push(...images);
    }
  }

  function addList(node: List, line: number, container: Container) {
    // "1969. That was the year…" is a sentence.
    if ((node.start ?? 0) > 99) {
      for (const child of node.children) {
        const number = /^\d+./.exec(sourceOf(child))?.[0] ?? '';
        const [first] = child.children;
        if (first?.type === 'paragraph') first.children.unshift({ type: 'text', value: `${number} ` });
        else addLines(number, child.position?.start.line ?? line, container);
        addAll(child.children, container);
      }
      return;
    }
    const { item: outer } = container;
    const item = outer ? { ...outer, depth: outer.depth + 1 } : { list: line, ordered: !!node.ordered, depth: 0 };
    for (const child of node.children) {
      if (typeof child.checked === 'boolean') omit(child.position?.start.line ?? line, sourceOf(child), 'task');
      else addAll(child.children, { ...container, item });
    }
    if (!outer) pieces.push(...listedImages.splice(0));
  }

  function addAll(nodes: RootContent[], container: Container): void {
    for (const node of nodes) {
      const line = node.position?.start.line ?? 1;
      if (node.type === 'paragraph') addParagraph(node, line, container);
      else if (node.type === 'list') addList(node, line, container);
      else if (node.type === 'blockquote') addAll(node.children, { ...container, quoted: true });
      else if (node.type === 'thematicBreak') pieces.push({ kind: 'rule', line });
      else if (node.type === 'footnoteDefinition') omit(line, sourceOf(node), 'footnote');
      else if (node.type === 'math') {
        const tex = [node.meta, node.value].join(' ').replace(/\$\$\s*$/, '');
        pieces.push({ kind: 'figure', line, material: { kind: 'math', tex: tex.trim() } });
      } else if (node.type === 'code') {
        const language = node.lang?.toLowerCase();
        if (!node.value.trim()) continue;
        const code = {
          kind: 'code' as const,
          ...(language && { language }),
          code: node.value
            .split('\n')
            .map((text) => text.trimEnd())
            .join('\n'),
        };
        pieces.push({ kind: 'figure', line, material: language === 'math' ? { kind: 'math', tex: node.value } : code });
      } else if (node.type === 'definition') {
        // `[Narrator]: Hello.` has the form of a link definition.
        if (/[/#]|\.\w/.test(node.url)) omit(line, sourceOf(node), 'link');
        else addLines(sourceOf(node), line, container);
      } else if (node.type === 'heading') {
        const text = readInline(node.children, context);
        // Dashes right under a paragraph are meant as a rule, not as an underline.
        const underlined = node.position?.end.line !== line;
        if (
          underlined &&
          (text.includes('\n') ||
            (node.depth === 2 && /: |\]$/.test(plain(text))) ||
            endsSentence(text.replace('?', '')))
        ) {
          addLines(text, line, container);
          pieces.push({ kind: 'rule', line });
        } else pieces.push({ kind: 'heading', line, text: text.replaceAll(BREAK, ''), depth: node.depth });
      } else if (node.type === 'table') {
        const rows = node.children.map((row) => ({
          line: row.position?.start.line ?? line,
          cells: row.children.map((cell) => readInline(cell.children, context)),
        }));
        pieces.push({ kind: 'table', line, rows });
      }
    }
  }

  addAll(children, { quoted: false });
  return pieces;
}
