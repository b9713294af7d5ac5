/** What a canvas or a video shows now, as a data URL. Throws a `SecurityError` if another site's pixels are in it. */
export function copyPixels(source: HTMLCanvasElement | HTMLVideoElement, scale: number): string | undefined {
  const [fullWidth, fullHeight] =
    'videoWidth' in source ? [source.videoWidth, source.videoHeight] : [source.width, source.height];
  if (fullWidth === 0 || fullHeight === 0) return undefined;
  // Twice what will be seen leaves room for a transition's zoom, and spares us a 4K clip in a corner.
  const shown = source.getBoundingClientRect();
  const keepsSize = /none|scale-down/.test(getComputedStyle(source).objectFit);
  const needed = 2 * scale * Math.max(shown.width / fullWidth, shown.height / fullHeight);
  const share = keepsSize ? 1 : Math.min(1, needed);
  const [width, height] = [Math.ceil(fullWidth * share), Math.ceil(fullHeight * share)];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context || width === 0 || height === 0) return undefined;
  context.imageSmoothingQuality = 'high';
  context.drawImage(source, 0, 0, width, height);
  const { data } = context.getImageData(0, 0, width, height);
  let isOpaque = true;
  for (let alpha = 3; isOpaque && alpha < data.length; alpha += 4) isOpaque = data[alpha] === 255;
  // At full quality a JPEG keeps every pixel's colour, and is several times quicker to write and read.
  const url = isOpaque ? canvas.toDataURL('image/jpeg', 1) : canvas.toDataURL();
  canvas.width = 0;
  return url;
}
