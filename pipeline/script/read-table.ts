import { BREAK, bare, endsSentence, hasWords, plain } from './marked-text.ts';
import { cleanHeading, readLabel, readLeadingTime } from './read-label.ts';
import type { TablePiece } from './read-pieces.ts';
import type { ScriptBuilder } from './script-builder.ts';
import { splitAsides } from './split-asides.ts';
import { DIRECTION, meaningOf, PROSE_LABEL, STRUCTURAL_HEADING, toKey } from './vocabulary.ts';

/** Which column holds the voice-over, or -1 in a table of data. */
export function findNarrationColumn({ rows }: TablePiece): number {
  const header = rows[0]?.cells.map(plain) ?? [];
  const meanings = header.map(meaningOf);
  const hasPicture = meanings.some((meaning) => /^(visual|on-screen)$/.test(meaning?.role ?? ''));
  const hasTime = header.some((name) => /^(time|timing|timecode|timestamp)\b/i.test(name));
  const lengthOf = (column: number) => rows.slice(1).reduce((sum, row) => sum + (row.cells[column]?.length ?? 0), 0);
  const hasSentences = (column: number) =>
    rows.slice(1).some(({ cells }) => endsSentence(cells[column] ?? '') || / \S+ \S+ /.test(cells[column] ?? ''));
  const hasSpeaker = header.some((name) => /^(speaker|character)$/i.test(name));
  const candidates = meanings
    .map((meaning, column) => ({ meaning, column }))
    .filter(({ meaning, column }) => {
      if (meaning?.role !== 'narration' || /^(speaker|presenter)$/i.test(header[column] ?? '')) return false;
      return (
        (meaning.sure && hasPicture) || (hasSentences(column) && (meaning.sure || hasPicture || hasTime || hasSpeaker))
      );
    })
    .sort((a, b) => Number(b.meaning?.sure) - Number(a.meaning?.sure) || lengthOf(b.column) - lengthOf(a.column));
  return candidates[0]?.column ?? -1;
}

/** Adds a table of data as material, or a table with a voice-over column as a section for each row. */
export function readTable(table: TablePiece, builder: ScriptBuilder): void {
  const [head, ...rows] = table.rows;
  const header = head?.cells.map(plain) ?? [];
  const spokenColumn = findNarrationColumn(table);
  if (spokenColumn < 0) {
    const cells = rows.map((row) => header.map((_, at) => plain(row.cells[at] ?? '').replaceAll('$$', '')));
    const isMetadata = cells.every(([name = '']) => meaningOf(name)) && cells.length > 1 && header.length === 2;
    if (isMetadata && !builder.hasSpoken) {
      for (const row of rows) builder.omit(row.line, row.cells.join(': '), 'metadata');
    } else builder.add({ kind: 'table', header, rows: cells.filter((row) => row.some(Boolean)) });
    return;
  }
  const roles = header.map((name) => (toKey(name) === 'on screen' ? 'visual' : meaningOf(name)?.role));
  const hasPicture = roles.some((role, at) => role === 'visual' && toKey(header[at] ?? '') !== 'scene');
  for (const { line, cells } of rows) {
    builder.startSection();
    cells.forEach((cell, column) => {
      if (column === spokenColumn || !hasWords(cell) || /^(n\/a|none)$/i.test(bare(cell))) return;
      const name = header[column] ?? '';
      const role = roles[column];
      const isShot = hasWords(cells[spokenColumn] ?? '');
      const heading = /^(section|segment|title|heading)$/i.test(name) || (/^scene$/i.test(name) && hasPicture);
      const subject = cleanHeading(plain(cell).replace(/^\d{1,3}(?:[.:)]|$)/, ''));
      if (heading && isShot && subject && !STRUCTURAL_HEADING.test(toKey(subject))) builder.startSection(subject);
      else if (!heading && subject && (role === 'visual' || role === 'on-screen')) {
        for (const part of cell.split(BREAK)) readPictureCell(part.trim(), role, line, builder);
      } else builder.omit(line, cell, `"${name}" column`);
    });
    readSpokenCell(cells[spokenColumn] ?? '', line, builder);
  }
  builder.startSection();
}

function readPictureCell(text: string, role: 'visual' | 'on-screen', line: number, builder: ScriptBuilder): void {
  const label = readLabel(text);
  const own = label?.rest ? label.meaning?.role : undefined;
  if (label && own === 'title') builder.show('on-screen', label.rest);
  else if (label && (own === 'visual' || own === 'on-screen')) builder.show(own, label.rest);
  else if (own === 'sound cue' || own === 'production note') builder.omit(line, text, own);
  else {
    const cue = splitAsides(text, true).find((stretch) => stretch.role === 'on-screen');
    builder.show(role, cue ? text.replace(/\[[^[\]]*\]/, '') : text);
    if (cue) builder.show('on-screen', cue.text);
  }
}

function readSpokenCell(cell: string, line: number, builder: ScriptBuilder): void {
  const spoken: string[] = [];
  for (const part of cell.split(BREAK)) {
    const text = part.trim().slice(readLeadingTime(part.trim())?.length).trim();
    const label = readLabel(text);
    const role = label?.meaning && (label.meaning.sure || label.stressed || !endsSentence(text)) && label.meaning.role;
    if (/^(n\/a|none)$/i.test(bare(text))) continue;
    if (label && (role === 'visual' || role === 'on-screen')) builder.show(role, label.rest);
    else if (role && role !== 'narration') builder.omit(line, text, role);
    else if (/music|sfx/i.test(text) && DIRECTION.test(toKey(text))) builder.omit(line, text, 'sound cue');
    else if (label && (role || (label.stressed && label.rest && !PROSE_LABEL.test(label.key)))) {
      builder.omit(line, label.written, 'speaker label');
      spoken.push(label.rest);
    } else spoken.push(text);
  }
  builder.speak({ text: spoken.join(BREAK), line });
}
