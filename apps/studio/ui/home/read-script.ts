const LARGEST_BYTES = 1_000_000;

/** The text of a script file in UTF-8, or in UTF-16 as Notepad saves it. */
export async function readScript(file: File): Promise<string> {
  if (file.size > LARGEST_BYTES) throw new Error(`${file.name} is over 1 MB, which is too long for a script.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()] ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  if (!text.includes('\ufffd') && !text.includes('\0')) return text;
  throw new Error(`${file.name} is not text in UTF-8 or UTF-16. Save it as UTF-8 text, or paste its words here.`);
}
