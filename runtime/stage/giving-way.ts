interface Styles {
  opacity?: string;
  clipPath?: string;
}

/**
 * A transition counts on the incoming scene to hide the outgoing one. A transparent scene hides nothing, so the outgoing
 * one must give up just what the incoming one has taken.
 */
export function givingWay(outgoing: Styles = {}, incoming: Styles = {}): Styles {
  const points = /^polygon\((.*)\)$/.exec(incoming.clipPath ?? '')?.[1];
  const [first] = points?.split(',') ?? [];
  return {
    ...(incoming.opacity && { opacity: String(1 - Number(incoming.opacity)) }),
    ...(points && { clipPath: `polygon(evenodd, 0 0, 100% 0, 100% 100%, 0 100%, 0 0, ${points}, ${first})` }),
    ...outgoing,
  };
}
