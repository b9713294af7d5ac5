/** An SVG file's text, in the encoding that its byte order mark or its prolog names, or else UTF-8. */
export function decodeSvg(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  const marked = start.startsWith('\xff\xfe') ? 'utf-16le' : start.startsWith('\xfe\xff') ? 'utf-16be' : undefined;
  const declared = /^<\?xml[^>]*encoding=["'](iso-8859-1|windows-1252)["']/i.exec(start)?.[1];
  return new TextDecoder(marked ?? declared ?? 'utf-8').decode(bytes).trimStart();
}
