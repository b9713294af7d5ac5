import { Track } from '../track.ts';
import { buildNodes, type Content, type NodeChildren } from './build-nodes.ts';
import type { SceneNode } from './node.ts';

type Test<Found extends SceneNode> = ((node: SceneNode) => node is Found) | ((node: SceneNode) => boolean);

/** A node's place in the tree, which is a function of time like any signal. Later children lie on top. */
export abstract class TreeNode {
  private readonly above = new Track<SceneNode | null>(() => null);
  private readonly below = new Track<readonly SceneNode[]>(() => []);
  private readonly held = new Track<readonly Content[]>(() => []);

  parent(): SceneNode | null {
    return this.above.read();
  }

  children(): SceneNode[] {
    return [...this.below.read()];
  }

  /** The React content that it holds besides nodes. */
  content(): readonly Content[] {
    return this.held.read();
  }

  add(children: NodeChildren): this {
    return this.insert(children, Infinity);
  }

  insert(children: NodeChildren, index = 0): this {
    const { nodes, content } = buildNodes(children);
    if (content.length > 0) this.held.set([...this.held.read(), ...content]);
    if (nodes.length === 0) return this;
    for (const node of nodes) {
      if (node === this.self || this.findAncestor((each) => each === node))
        throw new Error('A node cannot be put inside itself.');
      node.remove();
      node.above.set(this.self);
    }
    this.below.set(this.below.read().toSpliced(index, 0, ...nodes));
    return this;
  }

  remove(): this {
    const parent = this.parent();
    parent?.below.set(parent.children().filter((node) => node !== this.self));
    if (parent) this.above.set(null);
    return this;
  }

  removeChildren(): this {
    for (const node of this.children()) node.remove();
    this.held.set([]);
    return this;
  }

  moveUp(): this {
    return this.placeAt(this.index() + 1);
  }

  moveDown(): this {
    return this.placeAt(this.index() - 1);
  }

  moveToTop(): this {
    return this.placeAt(Infinity);
  }

  moveToBottom(): this {
    return this.placeAt(0);
  }

  /** A node that is already higher stays where it is, unless `directly`. */
  moveAbove(sibling: SceneNode, directly = false): this {
    const goal = this.indexOfSibling(sibling);
    return this.index() <= goal ? this.placeAt(goal) : directly ? this.placeAt(goal + 1) : this;
  }

  moveBelow(sibling: SceneNode, directly = false): this {
    const goal = this.indexOfSibling(sibling);
    return this.index() >= goal ? this.placeAt(goal) : directly ? this.placeAt(goal - 1) : this;
  }

  /** Every descendant that passes the test, each before its children. */
  findAll<Found extends SceneNode = SceneNode>(test: Test<Found>): Found[] {
    return this.children().flatMap((node) => [...(test(node) ? [node as Found] : []), ...node.findAll(test)]);
  }

  findFirst<Found extends SceneNode = SceneNode>(test: Test<Found>): Found | null {
    return this.findAll(test)[0] ?? null;
  }

  findLast<Found extends SceneNode = SceneNode>(test: Test<Found>): Found | null {
    return this.findAll(test).at(-1) ?? null;
  }

  findAncestor<Found extends SceneNode = SceneNode>(test: Test<Found>): Found | null {
    const parent = this.parent();
    if (!parent) return null;
    const isFound: boolean = test(parent);
    return isFound ? (parent as Found) : parent.findAncestor(test);
  }

  protected abstract get self(): SceneNode;

  protected placeAt(index: number): this {
    this.parent()?.insert(this.self, Math.max(0, index));
    return this;
  }

  private index(): number {
    return this.parent()?.children().indexOf(this.self) ?? 0;
  }

  private indexOfSibling(sibling: SceneNode): number {
    if (sibling.parent() !== this.parent())
      throw new Error('A node can be moved only above or below a sibling. Use reparent() first.');
    return sibling.index();
  }
}
