const NOT_PROPERTIES = new Set(['offset', 'computedOffset', 'easing', 'composite']);
const RENAMED: Record<string, string> = { cssOffset: 'offset', cssFloat: 'float' };

/** A picture would play its animations from their start, so they are stopped and their present values written in. */
export const NO_ANIMATION = '@layer{*,::before,::after,::marker{animation:none!important;transition:none!important}}';

function dashed(name: string): string {
  return name.startsWith('--') ? name : (RENAMED[name] ?? name.replace(/[A-Z]/g, '-$&').toLowerCase());
}

/** The declarations that CSS animations, transitions and `animate()` now give, by element and then pseudo-element. */
export function animatedStyles(page: Document, keyframed: Map<string, string[]>): Map<Element, Map<string, string>> {
  const styles = new Map<Element, Map<string, string>>();
  for (const animation of page.getAnimations()) {
    const effect = animation.effect as KeyframeEffect | null;
    if (!effect?.target) continue;
    const { target, pseudoElement } = effect;
    const names = new Set([
      ...effect.getKeyframes().flatMap((keyframe) =>
        Object.keys(keyframe)
          .filter((key) => !NOT_PROPERTIES.has(key))
          .map(dashed),
      ),
      ...(keyframed.get((animation as CSSAnimation).animationName) ?? []),
    ]);
    const computed = getComputedStyle(target, pseudoElement);
    let css = [...names].map((name) => `${name}:${computed.getPropertyValue(name)}!important;`).join('');
    // While either is animated the element is stacked as a whole, even at a value that would not do that.
    if (names.has('opacity') || names.has('transform')) css += 'isolation:isolate;';
    const own = styles.get(target) ?? new Map<string, string>();
    styles.set(target, own.set(pseudoElement ?? '', (own.get(pseudoElement ?? '') ?? '') + css));
  }
  return styles;
}
