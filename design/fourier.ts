/** An in-place Fourier transform of a real signal of this size, which is a power of two. */
export function fourier(size: number): (real: Float64Array, imaginary: Float64Array) => void {
  const cosines = Float64Array.from({ length: size / 2 }, (_, i) => Math.cos((2 * Math.PI * i) / size));
  const sines = Float64Array.from({ length: size / 2 }, (_, i) => -Math.sin((2 * Math.PI * i) / size));
  const mirrors = new Uint32Array(size);
  for (let i = 1; i < size; i++) mirrors[i] = ((mirrors[i >> 1] ?? 0) >> 1) | (i & 1 ? size >> 1 : 0);
  return (real, imaginary) => {
    for (let i = 0; i < size; i++) {
      const mirror = mirrors[i] ?? 0;
      if (mirror <= i) continue;
      const held = real[i] ?? 0;
      real[i] = real[mirror] ?? 0;
      real[mirror] = held;
    }
    for (let half = 1; half < size; half *= 2) {
      for (let k = 0; k < half; k++) {
        const cosine = cosines[(k * size) / (2 * half)] ?? 0;
        const sine = sines[(k * size) / (2 * half)] ?? 0;
        for (let a = k; a < size; a += 2 * half) {
          const b = a + half;
          const x = (real[b] ?? 0) * cosine - (imaginary[b] ?? 0) * sine;
          const y = (real[b] ?? 0) * sine + (imaginary[b] ?? 0) * cosine;
          real[b] = (real[a] ?? 0) - x;
          imaginary[b] = (imaginary[a] ?? 0) - y;
          real[a] = (real[a] ?? 0) + x;
          imaginary[a] = (imaginary[a] ?? 0) + y;
        }
      }
    }
  };
}
