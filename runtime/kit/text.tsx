import { type CSSProperties, type ReactNode, useContext } from 'react';
import { eased } from '../../design/easing.ts';
import { lineageOf } from '../../design/motion/frames.ts';
import { textColor } from '../../design/text-color.ts';
import { textDirection } from '../../design/text-direction.ts';
import { textPadding } from '../../design/text-padding.ts';
import type { ElementOf } from '../../formats/design/design.ts';
import { useTimeValue } from '../scene/hooks.ts';
import { mirrorScale, useBody, useDrawn, useRole, WordingContext } from './actor-context.ts';
import { colorOf, inkOn, mix, tint, useColor, withAlpha } from './colors.ts';
import { flexPlace, useTextLayout } from './fit-text.tsx';
import { isRightToLeft, Lettering, revealTiming } from './lettering.tsx';
import { entranceOf } from './presence.ts';
import { progressAt } from './progress.ts';
import { Surface, surfaceFill, textPlateLook } from './surface.tsx';
import { fontOf, px, textWidth, titleAlign } from './typography.ts';

export type TextProps = Pick<
  ElementOf<'text'>,
  'text' | 'role' | 'color' | 'align' | 'container' | 'fill' | 'look' | 'reveal' | 'accents'
>;

const FILL: CSSProperties = { position: 'absolute', inset: 0 };

/**
 * Text that fits its actor's box, bare or on a container. `fill` is the container's colour.
 *
 * @example
 * <Actor id="title" kind="text" x={960} y={160} width={1400} height={140} enter={{ at: 0 }}>
 *   <Text text="Why caches work" role="title" container="highlight" />
 * </Actor>
 */
export function Text({
  text,
  role: textRole = 'body',
  color,
  align: askedAlign,
  reveal,
  container = reveal === 'highlighter' ? 'highlight' : undefined,
  fill,
  look,
  accents,
}: TextProps): ReactNode {
  const role = useRole('Text');
  const { width, height } = role;
  const align = askedAlign ?? (textRole === 'title' && !container ? titleAlign(role) : 'center');
  const padding = textPadding(container);
  const { fontSize } = fontOf(textRole);
  const [padX, padY] = [Math.min(padding.x * fontSize, width * 0.1), Math.min(padding.y * fontSize, height * 0.16)];
  const layout = useTextLayout({ text, textRole, width: width - 2 * padX, height: height - 2 * padY });
  const isCard = container !== undefined && container !== 'highlight';
  const side = { left: -1, center: 0, right: 1 }[align];
  const own = isCard ? role : { width: layout.width + 2 * padX, height: layout.height };
  const lineHeight = layout.fontSize * layout.font.lineHeight;
  const lines = layout.lines.map((line, index) => {
    const lineWidth = textWidth(line, layout.font);
    const y = (index + 0.5) * lineHeight - layout.height / 2;
    return { x: (side * (width - 2 * padX - lineWidth)) / 2, y, width: lineWidth, height: lineHeight };
  });
  useBody({
    shape: 'rectangle',
    x: (side * (width - own.width)) / 2,
    y: 0,
    width: own.width,
    height: own.height,
    lines,
  });

  const drawn = useDrawn(role, true);
  const entrance = entranceOf(role);
  const wording = useContext(WordingContext);
  const revealed = useTimeValue((timeMs) => reveal && progressAt(timeMs, revealTiming(role, text, reveal)));
  const swept = useTimeValue((timeMs) =>
    entrance && container === 'highlight'
      ? progressAt(timeMs, { at: entrance.at, delayMs: entrance.durationMs / 3 })
      : 1,
  );
  const main = useColor(textColor({ role: textRole, color, container, fill, look }));
  const plate = container === 'solid' ? textPlateLook() : 'solid';
  const ground = container === 'highlight' ? tint(main, 0.34) : surfaceFill(plate, main);
  const ink = container ? inkOn(ground, color) : main;
  const opened = eased('ease-out', drawn * (reveal ? 5 : 1.6));
  // A flipped group moves its texts and leaves them readable. Only a text's own flip mirrors it.
  const unflipped = mirrorScale(lineageOf(role.parent));
  const card = drawn < 1 ? { ...FILL, opacity: opened, transform: `scale(${0.85 + 0.15 * opened})` } : FILL;

  return (
    <div
      style={{
        ...FILL,
        display: 'flex',
        alignItems: 'center',
        justifyContent: flexPlace(align),
        padding: `0 ${padX}px`,
      }}
    >
      {container === 'frosted' && <div style={{ ...card, ...frostedGlass(main, Math.min(px(32), height * 0.26)) }} />}
      {(container === 'solid' || container === 'gradient') && (
        <Surface
          width={width}
          height={height}
          look={main === colorOf('surface') ? 'card' : plate}
          color={main === colorOf('surface') ? undefined : main}
          gradientTo={container === 'gradient' ? inkOn(ink, mix(main, 'negative', 0.55)) : undefined}
          style={card}
        />
      )}
      <div style={{ position: 'relative', flex: 'none', scale: unflipped, opacity: wording < 1 ? wording : undefined }}>
        {container === 'highlight' &&
          layout.lines.map((line, index) => {
            const lineWidth = lines[index]?.width ?? 0;
            const share = Math.min(1, (revealed ?? swept) * layout.lines.length - index, drawn * 2);
            const left = ((side + 1) * (layout.width - lineWidth)) / 2 - padX;
            if (!line || share <= 0) return null;
            return (
              <Surface
                key={`${index}`}
                width={(lineWidth + 2 * padX) * share}
                height={lineHeight + 1}
                look="solid"
                color={ground}
                radius={layout.fontSize * 0.16}
                flat
                style={{
                  position: 'absolute',
                  left: left + (isRightToLeft(text) ? (lineWidth + 2 * padX) * (1 - share) : 0),
                  top: index * lineHeight,
                }}
              />
            );
          })}
        <div
          dir={textDirection(text)}
          style={{ ...layout.font, position: 'relative', color: ink, textAlign: align, whiteSpace: 'pre' }}
        >
          <Lettering
            layout={layout}
            ink={ink}
            ground={container ? ground : colorOf('background')}
            look={look}
            accents={accents}
            reveal={reveal ?? 'words'}
            shown={Math.min(revealed ?? 1, drawn)}
          />
        </div>
      </div>
    </div>
  );
}

function frostedGlass(color: string, borderRadius: number): CSSProperties {
  return {
    borderRadius,
    background: withAlpha(color, 0.66),
    backdropFilter: `blur(${px(14)}px)`,
    boxShadow: `0 0 0 ${px(3)}px ${withAlpha('text', 0.1)}`,
  };
}
