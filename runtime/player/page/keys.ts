import type { Actions } from './actions.ts';
import type { Viewing } from './viewing.ts';

const KEYS: Record<string, (actions: Actions) => void> = {
  ' ': (actions) => actions.toggle(),
  k: (actions) => actions.toggle(),
  arrowleft: (actions) => actions.skip(-5),
  arrowright: (actions) => actions.skip(5),
  j: (actions) => actions.skip(-10),
  l: (actions) => actions.skip(10),
  ',': (actions) => actions.step(-1),
  '.': (actions) => actions.step(1),
  home: (actions) => actions.goTo(0),
  end: (actions) => actions.goTo(1),
  arrowup: (actions) => actions.raiseVolume(0.1),
  arrowdown: (actions) => actions.raiseVolume(-0.1),
  m: (actions) => actions.toggleMute(),
  c: (actions) => actions.toggleCaptions(),
  f: (actions) => actions.toggleFullscreen(),
  '<': (actions) => actions.slower(),
  '>': (actions) => actions.faster(),
};

/** The keys that a focused control has its own use for. */
function isTaken(key: string, target: Element): boolean {
  const isMove = /^(arrow|home|end)/.test(key);
  if (target.closest('dialog')) return true;
  if (target.matches('select')) return isMove || key === ' ';
  return target.matches('button') ? key === ' ' : target.matches('.volume') && isMove;
}

export function listenToKeys(viewing: Viewing, actions: Actions): void {
  addEventListener('keydown', (event) => {
    const key = event.key.toLowerCase();
    if (!viewing.status.controls || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target instanceof Element && isTaken(key, event.target)) return;
    if (/^\d$/.test(key)) actions.goTo(Number(key) / 10);
    else if (KEYS[key]) KEYS[key](actions);
    else return;
    event.preventDefault();
  });
}
