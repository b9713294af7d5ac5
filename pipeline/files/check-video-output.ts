import { sequencePattern } from '../../capture/export/sequence-names.ts';
import { InputError } from '../../formats/errors.ts';
import { OUTPUT_EXTENSIONS, OUTPUT_FORMATS, outputFormatOf } from '../../formats/output-format.ts';
import { checkOutput } from './check-output.ts';

export function refuseTransparent(output: string): void {
  const { name, whyOpaque } = OUTPUT_FORMATS[outputFormatOf(output)];
  if (!whyOpaque) return;
  throw new InputError(
    'bad-option',
    `--transparent does not work with ${name}: ${whyOpaque}. Give -o a name that ends in .webm, .mov or .png.`,
  );
}

/** As `checkOutput`, for a video in any format. For a PNG sequence it gives the pattern of the frames' names. */
export function checkVideoOutput(output: string, input: string, transparent = false): string {
  const path = checkOutput(output, OUTPUT_EXTENSIONS, input);
  if (transparent) refuseTransparent(path);
  return outputFormatOf(path) === '.png' ? sequencePattern(path) : path;
}
