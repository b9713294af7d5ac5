/** A scene for the checker, as the inside of a 1920×1080 frame. `t` is its time in milliseconds. */
export interface CheckCase {
  name: string;
  jsx: string;
  /** Every finding that it must have, as `rule` for an error and `rule?` for a warning. */
  raises: string[];
  durationMs?: number;
}

export const at = (x: number | string, y: number | string, more = ''): string =>
  `style={{ position: 'absolute', whiteSpace: 'nowrap', left: ${x}, top: ${y}, ${more} }}`;
export const label = (text: string, x: number | string = 760, y: number | string = 480, more = ''): string =>
  `<div ${at(x, y, more)}>${text}</div>`;
export const block = (x: number | string, y: number, width: number, height: number, color: string, more = ''): string =>
  `<div ${at(x, y, `width: ${width}, height: ${height}, background: '${color}', ${more}`)} />`;
export const svg = (inside: string): string =>
  `<svg className="absolute inset-0 w-full h-full" viewBox="0 0 960 540" fontSize="30" fill="#fff">${inside}</svg>`;
export const letters = (text: string, style: string): string =>
  `{[...'${text}'].map((c, i) => <span key={i} style={{ display: 'inline-block', whiteSpace: 'pre', ${style} }}>{c}</span>)}`;
export const canvas = (draw: string): string =>
  `<canvas width={1920} height={1080} ref={(c) => { if (!c) return; const g = c.getContext('2d'); g.fillStyle = '#101828'; g.fillRect(0, 0, 1920, 1080); ${draw} }} className="absolute inset-0" />`;
export const TITLE = label('Anchor', 860, 200);
export const SPINNER = `<div className="animate-spin" ${at(300, 300, "width: 90, height: 90, background: '#f80'")} />`;
export const GRADIENT = 'className="absolute left-[700px] top-[480px] bg-clip-text text-transparent bg-linear-to-r';

export const raises = (rules: string, name: string, jsx: string, durationMs?: number): CheckCase => ({
  name,
  jsx,
  raises: rules.split(' ').filter(Boolean),
  durationMs,
});
export const passes = (name: string, jsx: string, durationMs?: number): CheckCase => raises('', name, jsx, durationMs);

export function sceneSource(jsx: string): string {
  const imports = [
    jsx.includes('motion.') ? "import { motion } from 'framer-motion';" : '',
    jsx.includes('useCue') ? "import { useCue } from 'scenewright/runtime';" : '',
  ];
  return `import { useState } from 'react';${imports.join('')}
const ramp = (t, from, to, a, b) => a + (b - a) * Math.min(1, Math.max(0, (t - from) / (to - from)));
export default function Scene({ currentTime }) {
  const t = currentTime - useState(currentTime)[0];
  return <div className="relative w-full h-full overflow-hidden bg-[#101828] text-white text-[60px]">${jsx}</div>;
}`;
}
