const EXPORT = 'Save it as plain text (.txt) or Markdown (.md), and give that file.';
const WORDS = 'Give a .md or .txt file that holds the words to be spoken.';

const SIGNATURES: [signature: RegExp, name: string, fix: string][] = [
  [/^255044462d/, 'a PDF', 'Copy its text into a .md or .txt file, and give that file.'],
  [/^7b5c727466/, 'a Rich Text (RTF) document', `${EXPORT} In TextEdit, choose Format > Make Plain Text.`],
  [/^d0cf11e0/, 'a Word or other Office document', EXPORT],
  [/^89504e47/, 'a PNG image', WORDS],
  [/^ffd8ff/, 'a JPEG image', WORDS],
  [/^474946383[79]61/, 'a GIF image', WORDS],
  [/^52494646.{8}57454250/, 'a WebP image', WORDS],
  [/^(52494646.{8}57415645|4944330[234]|4f67675300)/, 'a sound file', WORDS],
  [/^(00.{6}66747970|1a45dfa3)/, 'a video or other media file', WORDS],
  [/^1f8b/, 'a gzip archive', 'Unpack it, and give the script inside.'],
];

/** What a file is, by its first bytes, if it is a known kind that is not plain text. */
export function nameBinary(bytes: Uint8Array): { name: string; fix: string } | undefined {
  const head = Buffer.from(bytes.subarray(0, 12)).toString('hex');
  if (head.startsWith('504b0304')) {
    const archive = Buffer.from(bytes);
    if (archive.includes('word/')) return { name: 'a Word document (DOCX)', fix: EXPORT };
    if (archive.includes('ppt/')) return { name: 'a PowerPoint presentation', fix: WORDS };
    if (archive.includes('xl/')) return { name: 'an Excel workbook', fix: 'Paste its cells into a .txt file.' };
    if (archive.includes('opendocument')) return { name: 'an OpenDocument file', fix: EXPORT };
    return { name: 'a ZIP archive', fix: 'Unpack it, and give the script inside.' };
  }
  const found = SIGNATURES.find(([signature]) => signature.test(head));
  return found && { name: found[1], fix: found[2] };
}
