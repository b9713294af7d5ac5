import type { ReactNode } from 'react';
import type { ArrayLayout } from '../../../design/figures/array/array-layout.ts';
import type { PlacedPointer } from '../../../design/figures/array/place-pointers.ts';
import { around, between, centre, inflate, type Rect } from '../../../design/figures/geometry.ts';
import { pin } from '../../../design/figures/text-block.ts';
import { inkOn } from '../../kit/colors.ts';
import { Line, Lines, Plate, Words } from '../marks.tsx';

interface PointerProps {
  layout: ArrayLayout;
  /** One of the two is missing while it comes or goes. */
  from?: PlacedPointer;
  to?: PlacedPointer;
  progress: number;
  color: string;
}

/** Above the other pointers' rings and arrows. */
const ON_TOP = { zIndex: 1 };

/** A named tag with an arrow to its cell, or in a grid a ring round it. */
export function Pointer({ layout, from, to, progress, color }: PointerProps): ReactNode {
  const [start, end] = [from ?? to, to ?? from];
  const opacity = from && to ? 1 : to ? progress : 1 - progress;
  const text = end && layout.tags.get(end.name);
  if (!start || !end || !text || opacity === 0) return null;
  const glide = (a: Rect, b: Rect) => around(between(centre(a), centre(b), progress), b.width, b.height);
  const [tag, tip] = [glide(start.tag, end.tag), between(start.tip, end.tip, progress)];
  const tail = layout.form === 'column' ? { x: tag.left + tag.height / 2, y: centre(tag).y } : centre(tag);
  return (
    <div data-overlap="intended" style={{ position: 'absolute', inset: 0, opacity }}>
      {layout.form === 'grid' ? (
        <Plate
          rect={inflate(glide(start.cell, end.cell), 6)}
          look="outline"
          color={color}
          radius={Math.min(26, end.cell.height * 0.2)}
        />
      ) : (
        <Lines>
          <Line points={[tail, tip]} color={color} width={layout.pointerSize / 6} arrow="end" />
        </Lines>
      )}
      <Plate rect={tag} part={end.name} look="solid" color={color} radius={tag.height / 2} flat style={ON_TOP} />
      <Words label={pin(text, centre(tag))} color={inkOn(color)} style={ON_TOP} />
    </div>
  );
}
