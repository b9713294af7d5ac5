export function toDataUrl(bytes: Uint8Array, type: 'png' | 'jpeg'): string {
  return `data:image/${type};base64,${Buffer.from(bytes).toString('base64')}`;
}

export function fromDataUrl(url: string): Buffer {
  return Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
}
