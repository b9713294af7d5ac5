import { useEffect, useLayoutEffect, useRef, useState } from 'react';

const DELAY_MS = 450;
const GAP_PX = 6;

/** The page's one tooltip, for whatever has `data-tip`. It only repeats a label, so screen readers don't get it. */
export function Tooltip() {
  const [target, setTarget] = useState<HTMLElement>();
  const tip = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const done = new AbortController();
    let timer: number | undefined;
    const hide = () => {
      clearTimeout(timer);
      setTarget(undefined);
    };
    const show = (event: Event) => {
      hide();
      const found = event.target instanceof Element && event.target.closest<HTMLElement>('[data-tip]');
      if (!found || (event.type === 'focusin' && !found.matches(':focus-visible'))) return;
      timer = window.setTimeout(() => setTarget(found), DELAY_MS);
    };
    for (const type of ['pointerover', 'focusin']) addEventListener(type, show, done);
    for (const type of ['pointerout', 'pointerdown', 'focusout', 'keydown']) addEventListener(type, hide, done);
    return () => done.abort();
  }, []);

  useLayoutEffect(() => {
    if (!target?.isConnected || !tip.current) return;
    tip.current.showPopover();
    const { left, width, top, bottom } = target.getBoundingClientRect();
    const { offsetWidth, offsetHeight, style } = tip.current;
    const centred = left + (width - offsetWidth) / 2;
    style.left = `${Math.max(GAP_PX, Math.min(centred, innerWidth - offsetWidth - GAP_PX))}px`;
    style.top = `${top > innerHeight / 2 ? top - offsetHeight - GAP_PX : bottom + GAP_PX}px`;
  }, [target]);

  if (!target) return null;
  return (
    <div ref={tip} popover="manual" className="tooltip" aria-hidden>
      {target.dataset.tip}
      {target.dataset.keys && <kbd>{target.dataset.keys}</kbd>}
    </div>
  );
}
