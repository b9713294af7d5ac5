import type { StageScene } from '../../formats/stage-protocol.ts';
import type { ElementRef, OverlayCommand, Scaffold } from '../../formats/studio-protocol.ts';
import { centreOf, grow, heightOf, holds, type Point, widthOf } from '../inspect/geometry.ts';
import type { Live, StageView } from '../live/start-live.ts';
import { textsIn } from './element-texts.ts';
import { type MotionPath, traceMotion } from './motion-paths.ts';
import { PendingMoves, restyle } from './pending-moves.ts';
import * as draw from './scaffolds.ts';
import { boxOf, elementsOf, isOnScreen, type SceneElement } from './scene-elements.ts';
import { propsOfScene } from './scene-schema.ts';
import { Sheet } from './sheet.ts';
import { tellIfChanged, tellStudio } from './tell-studio.ts';
import { TextEditor } from './text-editor.ts';

/** The scene at the playhead. Of two in a transition, it is the later. */
interface Subject {
  index: number;
  iframe: HTMLIFrameElement;
  page: Document;
  elements: SceneElement[];
}

/** During playback the page is listed this often, and only measured on the frames between. */
const LIST_EVERY_MS = 250;

/** What the studio draws over the live picture, and the edits that are under way on it. */
export class Overlay {
  /** Takes the pointer and the keyboard. */
  readonly surface = document.body.appendChild(document.createElement('div'));
  readonly sheet = new Sheet();
  readonly moves = new PendingMoves();
  subject?: Subject;
  private stage?: StageView;
  private scaffolds: Scaffold[] = [];
  private editable: number[] = [];
  private selected: ElementRef | null = null;
  private hovered: ElementRef | null = null;
  private finding: Extract<OverlayCommand, { type: 'outline' }>['finding'] = null;
  private editor?: TextEditor;
  private tracing?: { scene: StageScene; stop: AbortController; paths?: MotionPath[] };
  private listing?: number;

  constructor(private readonly live: Live) {
    this.surface.append(this.sheet.element);
    live.onFrame(({ stage }) => this.takeFrame(stage));
    addEventListener('resize', () => this.draw());
    void this.sheet.loadFont().then(() => this.draw());
  }

  get selection(): SceneElement | undefined {
    return this.find(this.selected);
  }

  /** The name by which edits know an element, if it can be edited. */
  editableId(element = this.selection): string | undefined {
    return this.editable.includes(this.subject?.index ?? -1) ? element?.id : undefined;
  }

  obey(command: OverlayCommand): void {
    if (command.type === 'set') {
      this.scaffolds = command.scaffolds ?? this.scaffolds;
      this.editable = command.editable ?? this.editable;
    } else if (command.type === 'select') this.selected = command.element;
    else if (command.type === 'hover') this.hovered = command.element;
    else if (command.type === 'outline') this.finding = command.finding;
    else if (command.type === 'nudge') this.nudge(command.dx, command.dy);
    else if (command.type === 'edit-text') this.editText();
    else if (command.type === 'revert') this.forgetSent();
    this.draw();
  }

  /** The user has selected an element on the picture, or is pointing at one. */
  pick(type: 'selected' | 'hovered', element: SceneElement | undefined): void {
    if (type === 'hovered' && element === this.find(this.hovered)) return;
    this[type] = element && this.subject ? { scene: this.subject.index, key: element.key } : null;
    tellStudio({ type, element: this[type] });
    this.draw();
  }

  /** Returns whether there was anything to move. */
  move(to: (from: Point) => Point): boolean {
    const id = this.editableId();
    if (id === undefined || !this.subject) return false;
    this.moves.moveTo(this.subject.index, id, to);
    this.draw();
    return true;
  }

  nudge(dx: number, dy: number): boolean {
    const isMoved = this.move(({ x, y }) => ({ x: x + dx, y: y + dy }));
    if (isMoved) this.moves.sendSoon();
    return isMoved;
  }

  /** Opens the selection's text that is at this point of the frame, or else its first. */
  editText(point?: Point): void {
    const [{ selection, subject }, id] = [this, this.editableId()];
    if (!selection || !subject || id === undefined || !isOnScreen(selection)) return;
    const texts = textsIn(selection.node);
    const block = texts.find((text) => point && holds(grow(text.getBoundingClientRect(), 8), point)) ?? texts[0];
    if (!block) return;
    this.moves.send();
    this.closeEditor();
    this.editor = new TextEditor(subject.index, id, block, (wantsFocus) => {
      if (wantsFocus) this.surface.focus();
      if (!this.editor?.isSent) this.closeEditor();
      this.draw();
    });
    this.draw();
  }

  draw(): void {
    const { sheet, subject, stage, scaffolds, editor } = this;
    sheet.clear();
    if (!subject || !stage) return;
    restyle(subject.page, this.moves.cssFor(subject.index) + (editor?.css ?? ''));
    sheet.fitTo(this.live.element);
    if (scaffolds.includes('grid')) draw.drawGrid(sheet, stage.plan);
    if (scaffolds.includes('safeAreas')) draw.drawSafeAreas(sheet, stage.plan);
    if (this.finding) draw.drawFinding(sheet, this.finding);
    // A transition may be moving the scene's window.
    sheet.fitTo(subject.iframe);
    this.drawScaffolds(subject);
    this.drawPaths(subject, stage);
    const hovered = this.find(this.hovered);
    if (hovered && hovered !== this.selection && !this.moves.open) draw.drawHover(sheet, boxOf(hovered));
    this.drawSelection();
    editor?.place(sheet);
  }

  private find(wanted: ElementRef | null): SceneElement | undefined {
    if (!wanted || wanted.scene !== this.subject?.index) return undefined;
    return this.subject.elements.find(({ key }) => key === wanted.key);
  }

  private takeFrame(stage: StageView): void {
    if (stage !== this.stage) this.forgetSent();
    this.stage = stage;
    const index = Math.max(...stage.layers.keys());
    const layer = stage.layers.get(index);
    const page = layer?.iframe.contentDocument ?? undefined;
    if (this.editor && !this.editor.follow(index, page)) {
      // What was typed is not lost to a reload or a seek.
      this.editor.end(true, true);
      this.closeEditor();
    }
    if (!layer || !page) this.subject = undefined;
    else if (page !== this.subject?.page) {
      this.subject = { index, page, iframe: layer.iframe, elements: [] };
      tellIfChanged({ type: 'props', scene: index, ...propsOfScene(layer.player.exports) });
      this.list();
    } else this.listing ??= window.setTimeout(() => this.list(), LIST_EVERY_MS);
    this.draw();
  }

  private list(): void {
    const { subject } = this;
    clearTimeout(this.listing);
    this.listing = undefined;
    if (!subject?.page.defaultView) return;
    subject.elements = elementsOf(subject.page);
    const nodes = subject.elements.map((element) => {
      const { node: _, ...row } = element;
      return { ...row, isVisible: isOnScreen(element) };
    });
    tellIfChanged({ type: 'tree', scene: subject.index, nodes });
    this.draw();
  }

  private forgetSent(): void {
    this.moves.forgetSent();
    if (this.editor?.isSent) this.closeEditor();
  }

  private closeEditor(): void {
    this.editor?.remove();
    this.editor = undefined;
  }

  private drawScaffolds({ elements }: Subject): void {
    const [hasBoxes, hasCentres, hasIds] = (['boxes', 'centres', 'ids'] as const).map((name) =>
      this.scaffolds.includes(name),
    );
    if (!hasBoxes && !hasCentres && !hasIds) return;
    // A sky of stars would bury the rest.
    const shown = elements.filter(
      (element) => !(element.parent && element.node.hasAttribute('data-decor')) && isOnScreen(element),
    );
    const named = shown.map((element) => ({ label: element.label, box: boxOf(element) }));
    const boxes = named.map(({ box }) => box);
    if (hasBoxes) draw.drawBoxes(this.sheet, boxes);
    if (hasCentres) draw.drawCentres(this.sheet, boxes);
    if (hasIds)
      draw.drawIds(
        this.sheet,
        named.filter((_, at) => shown[at] !== this.selection),
      );
  }

  private drawPaths({ index, page }: Subject, { plan }: StageView): void {
    const scene = this.scaffolds.includes('paths') ? plan.scenes[index] : undefined;
    if (scene !== this.tracing?.scene) {
      this.tracing?.stop.abort();
      const tracing: typeof this.tracing = scene && { scene, stop: new AbortController() };
      this.tracing = tracing;
      if (tracing) {
        void traceMotion(plan, tracing.scene, tracing.stop.signal).then((paths) => {
          tracing.paths = paths;
          this.draw();
        });
      }
    }
    if (!this.tracing) return;
    const { paths } = this.tracing;
    if (paths?.length) draw.drawPaths(this.sheet, paths, page);
    else draw.drawNotice(this.sheet, paths ? 'Nothing travels in this scene' : 'Tracing motion…');
  }

  private drawSelection(): void {
    const { selection } = this;
    const box = selection?.node.isConnected ? boxOf(selection) : undefined;
    const measured = box && { x: box.left, y: box.top, width: widthOf(box), height: heightOf(box) };
    tellIfChanged({ type: 'measured', box: measured ?? null });
    if (!selection || !box || (this.editor && !this.editor.isSent)) return;
    const { x, y } = centreOf(box);
    draw.drawSelection(this.sheet, box, selection.label, this.moves.open && `${Math.round(x)}, ${Math.round(y)}`);
  }
}
