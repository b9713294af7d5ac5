import type { Style } from '../../formats/style.ts';
import { fileUrl } from './file-url.ts';

/** Adds a style's own fonts to this document. Returns the entries that the browser could not read. */
export async function loadFontFiles({ fontFiles = [] }: Style, filesUrl: string): Promise<typeof fontFiles> {
  const faces = fontFiles.map(
    ({ family, file, weight }) =>
      new FontFace(family, `url("${fileUrl(file, filesUrl)}")`, { weight: String(weight ?? '1 1000') }),
  );
  await Promise.allSettled(faces.map((face) => face.load()));
  for (const face of faces) if (face.status === 'loaded') document.fonts.add(face);
  return fontFiles.filter((_, index) => faces[index]?.status !== 'loaded');
}
