import { useLayoutEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { cancelRender, continueRender, delayRender } from '../scene/delay-render.ts';

/** Holds the frame until `load` has finished, then gives its result. It loads again when `key` changes. */
export function useLoaded<Result>(label: string, key: string, load: (() => Promise<Result>) | undefined) {
  const [loaded, setLoaded] = useState<{ key: string; result: Result }>();
  useLayoutEffect(() => {
    if (!load) return;
    let isCurrent = true;
    const handle = delayRender(label);
    load()
      .then((result) => {
        if (isCurrent) flushSync(() => setLoaded({ key, result }));
        continueRender(handle);
      })
      .catch(cancelRender);
    return () => {
      isCurrent = false;
    };
  }, [key]);
  return loaded?.key === key ? loaded.result : undefined;
}
