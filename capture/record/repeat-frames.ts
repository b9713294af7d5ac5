import { ScenewrightError } from '../../formats/errors.ts';
import type { Size } from '../../formats/video.ts';

const START_CODE = Buffer.from([0, 0, 1]);
const NAL = { predicted: 1, key: 5 };
/** x264 counts frames in four bits when each refers only to the one before. */
const FRAME_NUMBERS = 16;
/** A predicted slice opens with seven bits: it starts at the first macroblock, is of type P, and uses parameter set 0. */
const SLICE_OPENING = 0b1_00110_1;

/** An unsigned Exp-Golomb code. */
function golomb(value: number): string {
  const bits = (value + 1).toString(2);
  return '0'.repeat(bits.length - 1) + bits;
}

/** A frame in which every macroblock is skipped, which shows the last one again. Its number is left at 0. */
function repeatSlice({ width, height }: Size): Buffer {
  const macroblocks = Math.ceil(width / 16) * Math.ceil(height / 16);
  const [frameNumber, defaultReferences, sameQuantizer, noDeblocking] = ['0000', '000', golomb(0), golomb(1)];
  const header = SLICE_OPENING.toString(2) + frameNumber + defaultReferences + sameQuantizer + noDeblocking;
  const bytes = `${header}${golomb(macroblocks)}1`.match(/.{1,8}/g) ?? [];
  return Buffer.from([0x40 | NAL.predicted, ...bytes.map((bits) => Number.parseInt(bits.padEnd(8, '0'), 2))]);
}

function* unitsOf(stream: Buffer): Generator<Buffer> {
  for (let at = stream.indexOf(START_CODE); at >= 0; ) {
    const next = stream.indexOf(START_CODE, at + START_CODE.length);
    const end = next < 0 ? stream.length : next - (stream[next - 1] === 0 ? 1 : 0);
    yield stream.subarray(at + START_CODE.length, end);
    at = next;
  }
}

function renumbered(slice: Buffer, frameNumber: number): Buffer {
  slice.writeUInt16BE((slice.readUInt16BE(1) & 0xfe1f) | ((frameNumber % FRAME_NUMBERS) << 5), 1);
  return slice;
}

function unexpectedStream(): ScenewrightError {
  const advice = 'Install a standard build, or set SCENEWRIGHT_FFMPEG to one.';
  return new ScenewrightError('ffmpeg-failed', `ffmpeg's x264 did not encode as it was asked to. ${advice}`);
}

/**
 * Shows the nth frame of a raw H.264 stream `counts[n]` times. x264 spends nearly as long on a frame that has not changed
 * as on one that has, so it is given only the new ones. It must have used CAVLC, one slice and one reference frame.
 */
export function repeatFrames(stream: Buffer, counts: number[], size: Size): Buffer {
  const repeat = repeatSlice(size);
  const units: Buffer[] = [];
  let [frames, numberBefore, number] = [0, 0, 0];
  for (const unit of unitsOf(stream)) {
    const type = (unit[0] ?? 0) & 0x1f;
    units.push(unit);
    if (type === NAL.key) numberBefore = number = 0;
    else if (type !== NAL.predicted) continue;
    else if (unit.readUInt16BE(1) >> 5 === ((SLICE_OPENING << 4) | (++numberBefore % FRAME_NUMBERS))) {
      renumbered(unit, ++number);
    } else throw unexpectedStream();
    for (let left = counts[frames++] ?? 1; left > 1; left--) units.push(renumbered(Buffer.from(repeat), ++number));
  }
  if (frames !== counts.length) throw unexpectedStream();
  const opening = Buffer.from([0, ...START_CODE]);
  return Buffer.concat(units.flatMap((unit) => [opening, unit]));
}
