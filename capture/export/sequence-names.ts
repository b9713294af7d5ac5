import { basename, dirname, extname, join } from 'node:path';

const NUMBER = /%(?:0([1-9]))?d/;

/** A sequence's path as ffmpeg writes it: `shot.png` becomes `shot-%05d.png`, and one with a `%04d` of its own stays. */
export function sequencePattern(output: string): string {
  if (NUMBER.test(basename(output))) return output;
  const extension = extname(output);
  return join(dirname(output), `${basename(output, extension)}-%05d${extension}`);
}

/** The file names of a PNG sequence. */
export class SequenceNames {
  readonly folder: string;
  private readonly before: string;
  private readonly after: string;
  private readonly digits: number;

  constructor(output: string) {
    const pattern = basename(sequencePattern(output));
    const [found = '', digits = '1'] = NUMBER.exec(pattern) ?? [];
    const index = pattern.indexOf(found);
    this.folder = dirname(output);
    this.before = pattern.slice(0, index);
    this.after = pattern.slice(index + found.length);
    this.digits = Number(digits);
  }

  nameOf(frame: number): string {
    return this.before + String(frame).padStart(this.digits, '0') + this.after;
  }

  frameOf(name: string): number | undefined {
    const number = name.slice(this.before.length, -this.after.length);
    return /^\d+$/.test(number) && this.nameOf(Number(number)) === name ? Number(number) : undefined;
  }
}
