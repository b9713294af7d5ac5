/** How a thing looks from one survey until its next state. Times count from the scene's start. */
export interface SeenState {
  fromMs: number;
  toMs: number;
  /** In pixels of the frame, past whose edges it may reach. */
  left: number;
  top: number;
  right: number;
  bottom: number;
  opacity: number;
  /** A hash of its colours and its form. */
  look: number;
  text?: string;
}

/** What a viewer takes as one thing, from when it comes into sight until it goes. */
export interface SeenThing {
  /** `typeset` is a formula or code, `image` any picture that is not known to be an icon, and `line` has no fill. */
  kind: 'text' | 'typeset' | 'icon' | 'image' | 'shape' | 'line' | 'connector';
  /** What the scene calls it: its id, the name of its icon or file, its alternative text. */
  names: string[];
  /** The `data-id` and `data-part` that it is drawn for, if any. */
  owner?: string;
  /** The `data-kind` that it is drawn for, if any. */
  ownerKind?: string;
  /** It fills its box to the corners, as a card does. */
  isBoxy: boolean;
  /** To the frame where it fades or pops in, and otherwise to half the time between surveys. */
  enteredMs: number;
  /** The share of surveys at which it had changed at all since the last, a camera's moves apart. */
  unrest: number;
  /** Its outline or its pixels change, and not only its place or colour. */
  deforms: boolean;
  states: SeenState[];
}
