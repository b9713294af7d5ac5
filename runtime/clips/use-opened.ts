import { useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { holdFrame } from './hold-frame.ts';
import { addressOf } from './media-address.ts';

/** Holds the frame until a file is open, and then gives it. It is closed when it is no longer used. */
export function useOpened<File extends object & { close?(): void }>(
  src: string | undefined,
  open: (src: string) => Promise<File>,
  pausesPlayback = false,
): File | undefined {
  const [opened, setOpened] = useState<{ src: string; file: File }>();
  // A change of mind is no reason to open the file again.
  const pauses = useRef(pausesPlayback);
  pauses.current = pausesPlayback;
  useLayoutEffect(() => {
    if (src === undefined) return;
    let isCurrent = true;
    const opening = open(src);
    holdFrame(
      addressOf(src).name,
      opening.then((file) => isCurrent && flushSync(() => setOpened({ src, file }))),
      pauses.current,
    );
    return () => {
      isCurrent = false;
      setOpened(undefined);
      opening.then(
        (file) => file.close?.(),
        () => {},
      );
    };
  }, [src, open]);
  return opened?.src === src ? opened?.file : undefined;
}
