/** Globals that someone editing the scene may well reach for, and that an id could plausibly spell. */
const GLOBALS =
  `Animation Array Atomics Audio Blob Boolean Cache Comment Date Document Element Error Event File Function
  Headers History Image Infinity Intl Iterator JSON Location Lock Map Math NaN Navigator Node Notification Number Object
  Option Partial Performance Pick Promise Proxy Range Record Reflect RegExp Request Required Response Screen Selection
  Set Storage String Symbol URL WeakMap WeakSet Window Worker`.split(/\s+/);

export function pascalCase(id: string): string {
  return id.replace(/(?:^|[-_]+)(.?)/g, (_, letter: string) => letter.toUpperCase());
}

/** Hands out module-level names, each once. */
export class NamePool {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string>) {
    this.#taken = new Set([...GLOBALS, ...reserved]);
  }

  /** The name if it is free; or else the fallback, with a number if need be. */
  take(name: string, fallback = name): string {
    let free = this.#taken.has(name) ? fallback : name;
    for (let count = 2; this.#taken.has(free); count++) free = `${fallback}${count}`;
    this.#taken.add(free);
    return free;
  }
}
