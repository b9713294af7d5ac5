/** Elements whose pixels can change with no trace in the DOM. */
const VOLATILE =
  'canvas, video, iframe, object, embed, marquee, progress, img[src*=".gif" i], img[src^="data:image/gif"]';

/** Calls `onUse` whenever the scene calls one of these methods or sets one of these properties. */
export function watchMembers(prototype: object, names: string[], onUse: () => void): void {
  for (const name of names) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
    const key = descriptor?.set ? 'set' : 'value';
    const original: unknown = descriptor?.[key];
    if (typeof original !== 'function') continue;
    Object.defineProperty(prototype, name, {
      ...descriptor,
      [key](this: unknown, ...args: unknown[]): unknown {
        onUse();
        return original.apply(this, args);
      },
    });
  }
}

/** Knows whether the picture may differ from the last one taken, so that an unchanged frame needn't be drawn. */
export class ChangeWatcher {
  private changed = true;
  private unobservable = false;
  /** As last seen. Asking the observer for old values would have a style written out at each of its changes. */
  private attributes = new WeakMap<Node, Map<string, string | null>>();
  private readonly observer: MutationObserver;

  constructor(private readonly onMutations: (records: MutationRecord[]) => void) {
    this.observer = new MutationObserver((records) => this.note(records));
    this.observer.observe(document, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
    const scrolling = ['scrollTop', 'scrollLeft', 'scroll', 'scrollTo', 'scrollBy', 'scrollIntoView'];
    watchMembers(Element.prototype, scrolling, this.mark);
    watchMembers(window, scrolling, this.mark);
    watchMembers(HTMLElement.prototype, ['focus', 'blur', 'showPopover', 'hidePopover', 'togglePopover'], this.mark);
    for (const field of [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement, HTMLOptionElement]) {
      watchMembers(field.prototype, ['value', 'valueAsNumber', 'checked', 'selected', 'selectedIndex'], this.mark);
    }
    // Through these the scene can hold objects that restyle the page where no observer sees it.
    const giveUp = (): void => {
      this.unobservable = true;
    };
    watchMembers(Element.prototype, ['attachShadow'], giveUp);
    watchMembers(CSSStyleSheet.prototype, ['insertRule', 'deleteRule', 'replace', 'replaceSync'], giveUp);
    watchMembers(Selection.prototype, ['addRange', 'setBaseAndExtent', 'selectAllChildren'], giveUp);
    const ruleStyle = Object.getOwnPropertyDescriptor(CSSStyleRule.prototype, 'style');
    Object.defineProperty(CSSStyleRule.prototype, 'style', {
      ...ruleStyle,
      get(this: CSSStyleRule): unknown {
        giveUp();
        return ruleStyle?.get?.call(this);
      },
    });
    document.fonts.addEventListener('loadingdone', this.mark);
    watchMembers(Object.getPrototypeOf(document.fonts), ['add', 'delete'], this.mark);
  }

  readonly mark = (): void => {
    this.changed = true;
  };

  /** Whether anything may have changed since the last call. */
  take(): boolean {
    this.note(this.observer.takeRecords());
    const changed = this.changed || this.unobservable || document.querySelector(VOLATILE) !== null;
    this.changed = false;
    return changed;
  }

  /** Not so for an attribute that was set to what it already was. */
  private isReal({ target, attributeName, attributeNamespace }: MutationRecord): boolean {
    if (!attributeName || attributeNamespace || !(target instanceof Element)) return true;
    const known = this.attributes.get(target) ?? new Map<string, string | null>();
    const value = target.getAttribute(attributeName);
    if (known.get(attributeName) === value) return false;
    this.attributes.set(target, known.set(attributeName, value));
    return true;
  }

  private note(records: MutationRecord[]): void {
    // What is changed while it is out of the page goes unseen.
    if (records.some(({ addedNodes }) => addedNodes.length > 0)) this.attributes = new WeakMap();
    const real = records.filter((record) => this.isReal(record));
    if (real.length === 0) return;
    this.changed = true;
    this.onMutations(real);
  }
}
