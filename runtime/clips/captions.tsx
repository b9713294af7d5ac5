import type { CSSProperties, ReactNode } from 'react';
import { textDirection } from '../../design/text-direction.ts';
import { useScene } from '../scene/hooks.ts';
import { captionLook } from '../stage/caption-look.ts';
import { type CaptionSource, useCaption } from './use-caption.ts';

export interface CaptionsProps extends CaptionSource {
  /** Laid over the style of the plate that holds the text. */
  style?: CSSProperties;
}

/**
 * Captions at the foot of the frame, in the look of the video's style, with the word being spoken in colour.
 *
 * @example
 * <Captions src="assets/talk.srt" />
 */
export function Captions({ style, ...source }: CaptionsProps): ReactNode {
  const { width, height, style: videoStyle } = useScene();
  const look = captionLook({ width, height, style: videoStyle });
  const caption = useCaption({ columns: look.columns, ...source });
  if (!caption) return null;
  return (
    <div data-captions style={look.band}>
      <div
        dir={textDirection(caption.lines.join(' '))}
        style={{ ...look.plate, maxWidth: look.widthPx, whiteSpace: 'pre-wrap', ...style }}
      >
        {caption.words.map((line, row) => (
          <div key={row}>
            {line.map((word, column) => (
              <span key={column} style={word === caption.spoken ? { color: look.highlight } : undefined}>
                {word.text}
              </span>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
