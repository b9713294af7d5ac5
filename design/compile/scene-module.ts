import type { Cue } from '../../formats/cue.ts';
import type { DesignElement } from '../../formats/design/design.ts';
import type { Entrance } from '../../formats/design/motion.ts';
import { isMedia } from '../assets/find-asset.ts';
import { mediaProps } from '../assets/media-props.ts';
import { type ElementNode, isBoxed } from '../layout/element-tree.ts';
import { lineageOf } from '../motion/frames.ts';
import { attribute, docComment, literal } from './literals.ts';
import { NamePool, pascalCase } from './name-pool.ts';
import type { ScenePlan, Setting } from './plan-scene.ts';
import { later } from './spell-out.ts';

/**
 * The runtime component for each type of element, which gets the element's own fields as props.
 * A figure times its parts itself, so it is also told its size and when it enters.
 */
const COMPONENTS: Record<DesignElement['type'], { name: string; isFigure?: true }> = {
  text: { name: 'Text' },
  shape: { name: 'Shape' },
  icon: { name: 'Emblem' },
  connector: { name: 'Connector' },
  path: { name: 'Path' },
  pointer: { name: 'Pointer' },
  group: { name: 'Panel' },
  counter: { name: 'Counter', isFigure: true },
  chart: { name: 'Chart', isFigure: true },
  table: { name: 'Table', isFigure: true },
  diagram: { name: 'Diagram', isFigure: true },
  code: { name: 'Code', isFigure: true },
  math: { name: 'Formula', isFigure: true },
  array: { name: 'Cells', isFigure: true },
  plot: { name: 'Plot', isFigure: true },
  asset: { name: 'Asset', isFigure: true },
  image: { name: 'Picture', isFigure: true },
  video: { name: 'Clip', isFigure: true },
  pattern: { name: 'Pattern' },
};

/** What an actor, or the scene round it, takes care of. The rest are the props of the element's component. */
const ACTOR_FIELDS = ['type', 'id', 'x', 'y', 'width', 'height', 'rotation', 'flipX', 'flipY', 'orientation'];
const MOTION_FIELDS = ['enter', 'exit', 'actions', 'overlap', 'scenery', 'carry', 'pinned'];
const LONGEST_INLINE = 60;

function without(fields: object, names: string[]): Record<string, unknown> {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));
}

/** Writes the source of one scene, unformatted. */
export class SceneModule {
  readonly #imports = new Set<string>();
  readonly #data: string[] = [];
  readonly #components: string[] = [];
  readonly #names: NamePool;

  constructor(
    private readonly name: string,
    private readonly plan: ScenePlan,
    private readonly setting: Setting,
  ) {
    const kit = Object.values(COMPONENTS).map((component) => component.name);
    this.#names = new NamePool([name, 'React', 'SceneProps', 'Actor', 'Backdrop', 'Camera', ...kit]);
  }

  write(): string {
    const { summary, background } = this.plan.design;
    const scene = this.#tag('Backdrop', 'Backdrop', { ...background }, this.#filmed());
    return [
      `import React from 'react';\nimport { ${[...this.#imports].sort().join(', ')} } from 'scenewright/runtime';`,
      'interface SceneProps { currentTime: number }',
      ...this.#data,
      ...this.#components,
      `${summary?.trim() ? docComment(summary) : ''}
      const ${this.name} = React.memo(function ${this.name}(_props: SceneProps) {
        return ${scene};
      });`,
      `export default ${this.name};`,
    ].join('\n\n');
  }

  /** The scene's tags. What is pinned lies over the camera's picture, except a pattern, which lies under it. */
  #filmed(): string[] {
    const { roots, design } = this.plan;
    const tagsOf = (nodes: ElementNode[]) => nodes.map((node) => this.#component(node));
    const moving = roots.filter((node) => !this.#isPinned(node.element));
    if (!design.camera?.length || moving.length === 0) return tagsOf(roots);
    const pinned = roots.filter((node) => !moving.includes(node));
    return [
      ...tagsOf(pinned.filter(({ element }) => element.type === 'pattern')),
      this.#tag('Camera', 'Camera', { shots: design.camera }, tagsOf(moving)),
      ...tagsOf(pinned.filter(({ element }) => element.type !== 'pattern')),
    ];
  }

  /** A connector or a pointer is pinned if all that it meets is, and a pattern if it fills the frame. */
  #isPinned(element: DesignElement): boolean {
    const isPinned = (target: string) => {
      const rootId = lineageOf(this.plan.roles.get(target.split('.')[0] ?? '')).at(-1)?.id;
      return this.plan.roots.some((root) => root.element.id === rootId && this.#isPinned(root.element));
    };
    if (element.type === 'pointer') return element.pinned ?? element.stops.every(({ to }) => isPinned(to));
    if (element.type === 'pattern') return element.pinned ?? (element.x ?? element.y ?? element.width) === undefined;
    return element.pinned ?? (element.type === 'connector' && [element.from, element.to].every(isPinned));
  }

  /** Declares an element's component, and returns the tag that shows it. */
  #component(node: ElementNode, inherited?: Entrance, groupAt?: Cue): string {
    const { element } = node;
    const wanted = pascalCase(element.id);
    const kind = pascalCase(element.type);
    const name = this.#names.take(wanted, wanted + (wanted === kind ? 'Element' : kind));
    const { name: component, isFigure } = COMPONENTS[element.type];
    const role = this.plan.roles.get(element.id);
    const enter = role?.enter ?? inherited;
    const actor = role && { ...without(role, ['parent']), enter };
    const own = {
      ...without(element, [...ACTOR_FIELDS, ...MOTION_FIELDS, element.type === 'pattern' ? '' : 'opacity']),
      ...(isMedia(element) && mediaProps(element, this.setting.assets)),
    };
    const at = role?.carried ? undefined : (enter?.at ?? groupAt);

    let body: string;
    if (!role || !actor) body = this.#tag(component, name, without(element, ['type', 'carry', 'pinned']));
    else if (element.type === 'path') {
      body = this.#tag(component, name, { id: role.id, ...own, ...without(actor, [...ACTOR_FIELDS, 'kind']) });
    } else {
      const inside =
        element.type === 'group'
          ? [...(element.panel ? [this.#tag(component, name, {})] : []), ...this.#children(node, enter, at)]
          : [this.#tag(component, name, isFigure ? { width: role.width, height: role.height, at, ...own } : own)];
      body = this.#tag('Actor', name, actor, inside);
    }

    this.#components.push(`const ${name} = React.memo(function ${name}() { return ${body}; });`);
    return `<${name} />`;
  }

  /** Where a group leaves its entrance to the style, children with none of their own come in one after another. */
  #children({ children }: ElementNode, enter: Entrance | undefined, at: Cue | undefined): string[] {
    const { staggerMs } = this.setting.style.motion;
    const stepMs = Math.round(Math.min(staggerMs, (8 * staggerMs) / children.length));
    return children.map((child, index) => {
      const follows = enter && !enter.effect && !enter.from && isBoxed(child);
      return this.#component(child, follows ? { ...enter, at: later(enter.at, index * stepMs) } : undefined, at);
    });
  }

  #tag(component: string, owner: string, props: Record<string, unknown>, children?: string[]): string {
    this.#imports.add(component);
    const attributes = Object.entries(props)
      .filter(([, value]) => value !== undefined)
      .map(([field, value]) => {
        const source = literal(value);
        const isBulky = Array.isArray(value) ? source.length > LONGEST_INLINE : source.startsWith('`');
        if (!isBulky) return attribute(field, value);
        const name = this.#names.take(owner.charAt(0).toLowerCase() + owner.slice(1) + pascalCase(field));
        const type = Array.isArray(value) ? `: React.ComponentProps<typeof ${component}>['${field}']` : '';
        this.#data.push(`const ${name}${type} = ${source};`);
        return `${field}={${name}}`;
      });
    const opening = [component, ...attributes].join(' ');
    return children ? `<${opening}>\n${children.join('\n')}\n</${component}>` : `<${opening} />`;
  }
}
