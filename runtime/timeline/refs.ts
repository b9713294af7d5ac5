/** Give it as a node's `ref`, and call it for the node. */
export interface Reference<Item> {
  (): Item;
  (item: Item): void;
}

function reference<Item>(name: string, onSet?: () => void): Reference<Item> {
  let held: Item | undefined;
  return ((item?: Item) => {
    if (item !== undefined) onSet?.();
    held = item ?? held;
    if (held === undefined)
      throw new Error(`${name} holds no node yet. Give it as a node's ref, and add that node first.`);
    return held;
  }) as Reference<Item>;
}

/**
 * A reference to one node.
 *
 * @example
 * const ball = createRef<Circle>();
 * view.add(<Circle ref={ball} size={120} />);
 * yield* ball().scale(2, 0.3);
 */
export function createRef<Item>(): Reference<Item> {
  return reference('A ref');
}

/**
 * A `ref` that puts its node in a list or an object.
 *
 * @example
 * const bars: Rect[] = [];
 * view.add(heights.map((height, index) => <Rect ref={makeRef(bars, index)} height={height} />));
 */
export function makeRef<Holder, Key extends keyof Holder>(holder: Holder, key: Key): (item: Holder[Key]) => void {
  return (item) => {
    holder[key] = item;
  };
}

/**
 * The object for a component's `refs` prop, which the component fills with `makeRef`.
 *
 * @example
 * const card = makeRefs<typeof Card>();
 * view.add(<Card refs={card} />);
 */
export function makeRefs<Component extends (props: never) => unknown>() {
  return {} as Parameters<Component>[0] extends { refs?: infer Refs } ? Refs : never;
}

/**
 * A list that takes every node that has it as its `ref`.
 *
 * @example
 * const dots = createRefArray<Circle>();
 * view.add([-200, 0, 200].map((x) => <Circle ref={dots} x={x} size={80} />));
 */
export function createRefArray<Item>(): Item[] & ((item: Item) => void) {
  const items: Item[] = [];
  const add = (item: Item) => void items.push(item);
  return new Proxy(add, {
    get: (_, key) => Reflect.get(items, key),
    has: (_, key) => key in items,
    set: (_, key, value) => Reflect.set(items, key, value),
  }) as Item[] & typeof add;
}

export type ReferenceMap<Item, Key extends string> = Record<Key, Reference<Item>> & {
  mapRefs<Result>(each: (item: Item, index: number) => Result): Result[];
};

/**
 * References by name, each made when it is first used.
 *
 * @example
 * const labels = createRefMap<Txt>();
 * view.add(<Txt ref={labels.title}>Orbits</Txt>);
 * yield* all(...labels.mapRefs((label) => label.opacity(0, 0.3)));
 */
export function createRefMap<Item, Key extends string = string>(): ReferenceMap<Item, Key> {
  const made = new Map<string | symbol, Reference<Item>>();
  const filled = new Set<string | symbol>();
  const mapRefs = <Result>(each: (item: Item, index: number) => Result) =>
    [...made].filter(([key]) => filled.has(key)).map(([, ref], index) => each(ref(), index));
  return new Proxy({} as ReferenceMap<Item, Key>, {
    has: (_, key) => made.has(key),
    get(_, key) {
      if (key === 'mapRefs') return mapRefs;
      if (!made.has(key))
        made.set(
          key,
          reference(`The ref "${String(key)}"`, () => filled.add(key)),
        );
      return made.get(key);
    },
  });
}
