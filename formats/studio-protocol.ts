import { z } from 'zod';

/**
 * The studio's interface and the overlay in its stage talk by `postMessage`, beside the live protocol, each message
 * wrapped as `{ studio: message }`. Boxes are in pixels of the frame, and `x, y` is their top left corner.
 */
export interface StudioEnvelope<Message> {
  studio: Message;
}

export const SCAFFOLDS = ['boxes', 'ids', 'centres', 'paths', 'grid', 'safeAreas'] as const;
export type Scaffold = (typeof SCAFFOLDS)[number];

const scene = z.int().min(0);
const boxSchema = z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() });
const elementRefSchema = z.object({ scene, key: z.string() });

const treeNodeSchema = z.object({
  /** Unique in its scene, and the same after a seek or a reload. */
  key: z.string(),
  /** The key of the node that it is inside. Parents come before their children. */
  parent: z.string().optional(),
  label: z.string(),
  /** A design's type of element, such as `text` or `chart`, or else the tag's name. */
  kind: z.string(),
  /** Its `data-id`. In a scene with a design, it is the `element` that edits name. */
  id: z.string().optional(),
  /** The words that it shows, if they are one piece. */
  text: z.string().optional(),
  isVisible: z.boolean(),
});

const overlayEventSchema = z.discriminatedUnion('type', [
  /** The overlay is listening, and wants its `set`. */
  z.object({ type: z.literal('ready') }),
  /** The elements of the scene at the playhead, whenever they change. */
  z.object({ type: z.literal('tree'), scene, nodes: z.array(treeNodeSchema) }),
  /** The user has picked an element on the picture, or nothing. */
  z.object({ type: z.literal('selected'), element: elementRefSchema.nullable() }),
  z.object({ type: z.literal('hovered'), element: elementRefSchema.nullable() }),
  /** Where the selection is, whenever that changes while paused. */
  z.object({ type: z.literal('measured'), box: boxSchema.nullable() }),
  /** A drag or a change of text has begun, so playback should pause. */
  z.object({ type: z.literal('editing') }),
  /** A drag or a run of nudges has ended. The element stays there until a new show is loaded, or `revert`. */
  z.object({ type: z.literal('moved'), scene, element: z.string(), dx: z.number(), dy: z.number() }),
  z.object({ type: z.literal('retexted'), scene, element: z.string(), was: z.string(), text: z.string() }),
  /**
   * Sent for each scene as it loads. `schema` is JSON Schema, of the scene's zod schema or else inferred from its
   * `defaultProps`, and absent if it has neither. A field's `.meta()` is kept, such as `format: 'color'` or `'file'`.
   */
  z.object({
    type: z.literal('props'),
    scene,
    schema: z.record(z.string(), z.unknown()).optional(),
    defaults: z.record(z.string(), z.unknown()),
  }),
  /** A key pressed while the stage has the focus, for which the overlay had no use. */
  z.object({
    type: z.literal('key'),
    key: z.string(),
    shiftKey: z.boolean(),
    altKey: z.boolean(),
    ctrlKey: z.boolean(),
    metaKey: z.boolean(),
  }),
]);

export type Box = z.infer<typeof boxSchema>;
export type ElementRef = z.infer<typeof elementRefSchema>;
export type TreeNode = z.infer<typeof treeNodeSchema>;
export type OverlayEvent = z.infer<typeof overlayEventSchema>;

export type OverlayCommand =
  /** `editable` lists the scenes that have a design. What is left out stays as it was. */
  | { type: 'set'; scaffolds?: Scaffold[]; editable?: number[] }
  | { type: 'select'; element: ElementRef | null }
  | { type: 'hover'; element: ElementRef | null }
  /** Marks a finding's box, until the next `outline`. */
  | { type: 'outline'; finding: { box: Box; label: string; severity: 'error' | 'warning' } | null }
  /** Moves the selection as the arrow keys do on the picture. `moved` follows. */
  | { type: 'nudge'; dx: number; dy: number }
  /** Opens the selection's text for typing, as a double click does. */
  | { type: 'edit-text' }
  /** An edit was refused or called off: put back what was moved or typed. */
  | { type: 'revert' };

/**
 * The overlay's event in a message from the stage, if it is one. Scene code shares the overlay's origin and can forge
 * any of them, so none may lead to a write but `moved` and `retexted`, and `key` must never undo, confirm or export.
 */
export function readOverlayEvent(data: unknown): OverlayEvent | undefined {
  return z.object({ studio: overlayEventSchema }).safeParse(data).data?.studio;
}
