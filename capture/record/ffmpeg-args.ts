const BT709 = ['-color_range', 'tv', '-colorspace', 'bt709', '-color_primaries', 'bt709', '-color_trc', 'bt709'];

/** PNG pictures on standard input become a raw H.264 stream. */
export function encodeScreenshotsArgs(fps: number, output: string): string[] {
  return [
    ...['-v', 'error', '-f', 'image2pipe', '-c:v', 'png', '-framerate', `${fps}`, '-i', 'pipe:0'],
    ...['-vf', 'scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd+full_chroma_int,format=yuv420p'],
    // A raw stream has no timestamps, so its frames must be stored in the order in which they are shown.
    ...['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '16', '-bf', '0', '-x264-params', 'stitchable=1'],
    ...[...BT709, '-f', 'h264', `file:${output}`],
  ];
}

/** Raw H.264 segments, one after another on standard input, and a finished sound track become an MP4. */
export function joinArgs(fps: number, sound: string, output: string): string[] {
  const tags = 'video_full_range_flag=0:colour_primaries=1:transfer_characteristics=1:matrix_coefficients=1';
  return [
    ...['-v', 'error', '-fflags', '+genpts', '-f', 'h264', '-r', `${fps}`, '-i', 'pipe:0'],
    ...['-f', 'mp4', '-i', `file:${sound}`, '-map', '0:v', '-map', '1:a', '-c', 'copy'],
    ...['-bsf:v', `h264_metadata=${tags}`, ...BT709],
    ...['-movflags', '+faststart', '-f', 'mp4', `file:${output}`],
  ];
}
