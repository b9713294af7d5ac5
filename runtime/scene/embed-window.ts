const URL_ATTRIBUTES = new Set(['src', 'href', 'poster']);

/** In a recording the project is the site's root, so a scene may write "/assets/map.png". Live, it is in any folder. */
export function fromProjectRoot<Value>(url: Value, filesUrl = document.baseURI): Value | string {
  const isRooted = typeof url === 'string' && /^\/(?!\/)/.test(url);
  return isRooted && !url.startsWith(new URL(filesUrl).pathname) ? `.${url}` : url;
}

function rebaseUrls(): void {
  const { fetch } = window;
  window.fetch = (input, init) => fetch(fromProjectRoot(input), init);
  const { setAttribute } = Element.prototype;
  Element.prototype.setAttribute = function (this: Element, name, value) {
    setAttribute.call(this, name, URL_ATTRIBUTES.has(name) ? fromProjectRoot(value) : value);
  };
  for (const { prototype } of [HTMLImageElement, HTMLMediaElement]) {
    const source = Object.getOwnPropertyDescriptor(prototype, 'src');
    Object.defineProperty(prototype, 'src', {
      ...source,
      set(this: Element, url: string) {
        source?.set?.call(this, fromProjectRoot(url));
      },
    });
  }
}

/** Both of these reach through iframes, and would scroll the host page or take its keyboard. */
function spareHost(): void {
  const { scrollIntoView } = Element.prototype;
  Element.prototype.scrollIntoView = function (this: Element, how) {
    const options = typeof how === 'object' ? how : { block: how === false ? 'end' : 'start' };
    Reflect.apply(scrollIntoView, this, [{ ...options, container: 'nearest' }]);
  };
  HTMLElement.prototype.focus = () => {};
}

/** Fits a scene's window for playing inside someone else's page, from any folder of any host. */
export function embedWindow(): void {
  rebaseUrls();
  spareHost();
  // The default root is the host page's viewport, and a scene must not change as that page scrolls.
  globalThis.IntersectionObserver = class extends IntersectionObserver {
    constructor(callback: IntersectionObserverCallback, options?: IntersectionObserverInit) {
      super(callback, { ...options, root: options?.root ?? document });
    }
  };
}
