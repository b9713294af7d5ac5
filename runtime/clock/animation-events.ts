const CSS_EVENTS = [
  'animationstart',
  'animationiteration',
  'animationend',
  'transitionrun',
  'transitionstart',
  'transitionend',
];

function dropIfNative(event: Event): void {
  if (event.isTrusted) event.stopImmediatePropagation();
}

/** The browser sends animation events on its own frames, which are not ours. We send them ourselves instead. */
export function muteNativeCssEvents(): void {
  for (const type of CSS_EVENTS) addEventListener(type, dropIfNative, true);
}

export function muteNativeFinish(animation: Animation): void {
  animation.addEventListener('finish', dropIfNative);
}

/** Sends the CSS event for a moment in an animation's life, if that kind of animation has one. */
export function sendCssEvent(animation: Animation, moment: 'run' | 'start' | 'iteration' | 'end'): void {
  if (!(animation.effect instanceof KeyframeEffect)) return;
  const { target, pseudoElement } = animation.effect;
  const { activeDuration, currentIteration, duration } = animation.effect.getComputedTiming();
  const elapsedMs = moment === 'end' ? Number(activeDuration) : (currentIteration ?? 0) * Number(duration);
  const init = { bubbles: true, elapsedTime: elapsedMs / 1000, pseudoElement: pseudoElement ?? '' };
  if (animation instanceof CSSAnimation && moment !== 'run') {
    target?.dispatchEvent(
      new AnimationEvent(`animation${moment}`, { ...init, animationName: animation.animationName }),
    );
  } else if (animation instanceof CSSTransition) {
    const propertyName = animation.transitionProperty;
    target?.dispatchEvent(new TransitionEvent(`transition${moment}`, { ...init, propertyName }));
  }
}
