/** What a video can be written as, by extension. */
export const OUTPUT_FORMATS = {
  '.mp4': { name: 'MP4', hasSound: true, whyOpaque: 'its H.264 has no alpha channel' },
  '.webm': { name: 'WebM', hasSound: true, whyOpaque: undefined },
  '.mov': { name: 'ProRes', hasSound: true, whyOpaque: undefined },
  '.gif': { name: 'GIF', hasSound: false, whyOpaque: 'its pixels are solid or clear, so every edge would be ragged' },
  '.png': { name: 'PNG sequence', hasSound: false, whyOpaque: undefined },
} as const;

export type OutputFormat = keyof typeof OUTPUT_FORMATS;

export const OUTPUT_EXTENSIONS = Object.keys(OUTPUT_FORMATS) as OutputFormat[];

/** The format that a file name asks for. Any other name is an MP4. */
export function outputFormatOf(path: string): OutputFormat {
  return OUTPUT_EXTENSIONS.find((extension) => path.toLowerCase().endsWith(extension)) ?? '.mp4';
}
