import type { ReactNode } from 'react';
import { clamp01 } from '../../design/easing.ts';
import { emblemLayout } from '../../design/emblem-layout.ts';
import type { ElementOf } from '../../formats/design/design.ts';
import { useTimeValue } from '../scene/hooks.ts';
import { sceneState } from '../scene/scene-state.ts';
import { useBody, useDrawn, useRole } from './actor-context.ts';
import { inkOn, useColor } from './colors.ts';
import { FitText, useTextLayout } from './fit-text.tsx';
import { Icon, isLineIcon, isTraced } from './icon.tsx';
import { entranceOf } from './presence.ts';
import { progressAt } from './progress.ts';
import { Surface, surfaceFill } from './surface.tsx';
import { px } from './typography.ts';

export type EmblemProps = Pick<ElementOf<'icon'>, 'icon' | 'color' | 'badge' | 'label'>;

/**
 * An icon as large as its actor's box allows, on a plate if `badge` is set, with a label beneath.
 *
 * @example
 * <Actor id="hive" kind="icon" x={960} y={480} width={360} height={420}>
 *   <Emblem icon="fluent-emoji-flat:honeybee" label="Worker" badge />
 * </Actor>
 */
export function Emblem({ icon, color = 'primary', badge, label }: EmblemProps): ReactNode {
  const role = useRole('Emblem');
  const { width, height } = role;
  const main = useColor(color);
  const drawn = useDrawn(role);
  const entrance = entranceOf(role);
  // An icon made of lines traces itself whatever the entrance.
  const traced = useTimeValue((timeMs) =>
    entrance && isTraced(icon) ? progressAt(timeMs, { at: entrance.at, durationMs: entrance.durationMs * 1.5 }) : 1,
  );

  const { textRole, labelRoom, gap, side, top } = emblemLayout(role, Boolean(label), sceneState().info.style, px(1));
  const fit = { text: label ?? '', textRole, width, height: labelRoom + top } as const;
  const written = useTextLayout(fit);
  const labelBox = {
    x: 0,
    y: top + side + gap + (written.height - height) / 2,
    width: written.width,
    height: written.height,
  };
  const plate = badge ? sceneState().info.style.icon.badge : 'none';
  const shape = plate === 'circle' ? 'circle' : 'rectangle';
  useBody({
    shape,
    x: 0,
    y: top + (side - height) / 2,
    width: side,
    height: side,
    label: label ? labelBox : undefined,
  });

  const place = { position: 'absolute', left: (width - side) / 2, top } as const;
  const progress = Math.min(drawn, traced);
  return (
    <>
      {plate !== 'none' ? (
        <Surface
          width={side}
          height={side}
          shape={plate === 'circle' ? plate : undefined}
          look="soft"
          color={main}
          progress={drawn}
          style={place}
        >
          <Icon
            icon={icon}
            size={side * (isLineIcon(icon) ? 0.56 : 0.66)}
            color={inkOn(surfaceFill('soft', main), main)}
            progress={progress}
          />
        </Surface>
      ) : (
        <Icon
          icon={icon}
          size={side}
          color={main}
          progress={progress}
          style={badge ? { ...place, scale: '0.8' } : place}
        />
      )}
      {label && (
        <FitText
          {...fit}
          verticalAlign="top"
          style={{ position: 'absolute', top: top + side + gap, opacity: clamp01(drawn * 2 - 1) }}
        />
      )}
    </>
  );
}
