import type { AssetManifest } from '../../formats/asset-manifest.ts';
import type { Cue } from '../../formats/cue.ts';
import type { DesignElement } from '../../formats/design/design.ts';
import type { Appearance } from '../../formats/design/motion.ts';
import { isMedia } from '../assets/find-asset.ts';
import { mediaProps } from '../assets/media-props.ts';
import type { Box } from '../frame-areas.ts';
import type { ElementNode } from '../layout/element-tree.ts';
import { attribute, docComment, literal } from './literals.ts';
import { NamePool, pascalCase } from './name-pool.ts';

/**
 * The runtime component for each type of element, which gets the element's own fields as props.
 * A figure times its parts itself, so it is also told its size and when it enters.
 */
const COMPONENTS: Record<DesignElement['type'], { name: string; isFigure?: true }> = {
  text: { name: 'Text' },
  shape: { name: 'Shape' },
  icon: { name: 'Emblem' },
  connector: { name: 'Connector' },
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
  pattern: { name: 'Pattern' },
};

const ACTOR_FIELDS = ['type', 'id', 'x', 'y', 'width', 'height', 'enter', 'exit', 'actions'];
const LONGEST_INLINE = 60;

function later(cue: Cue, delayMs: number): Cue {
  if (typeof cue === 'number') return cue + delayMs;
  const whole = typeof cue === 'string' ? { word: cue } : cue;
  return delayMs ? { ...whole, offsetMs: (whole.offsetMs ?? 0) + delayMs } : cue;
}

/** Writes the source of one scene, unformatted. */
export class SceneModule {
  readonly #imports = new Set(['Backdrop']);
  readonly #data: string[] = [];
  readonly #components: string[] = [];
  readonly #names: NamePool;

  constructor(
    private readonly name: string,
    private readonly boxes: ReadonlyMap<string, Box>,
    private readonly staggerMs: number,
    private readonly assets: AssetManifest,
  ) {
    const kit = Object.values(COMPONENTS).map((component) => component.name);
    this.#names = new NamePool([name, 'React', 'SceneProps', 'Actor', 'Backdrop', ...kit]);
  }

  write(roots: ElementNode[], summary?: string): string {
    const tags = roots.map((node) => this.#component(node, node.element.enter));
    return [
      `import React from 'react';\nimport { ${[...this.#imports].sort().join(', ')} } from 'scenewright/runtime';`,
      'interface SceneProps { currentTime: number }',
      ...this.#data,
      ...this.#components,
      `${summary?.trim() ? docComment(summary) : ''}
      const ${this.name} = React.memo(function ${this.name}(_props: SceneProps) {
        return <Backdrop>${tags.join('\n')}</Backdrop>;
      });`,
      `export default ${this.name};`,
    ].join('\n\n');
  }

  /** Declares an element's component, and returns the tag that shows it. */
  #component(node: ElementNode, enter?: Appearance, groupAt?: Cue): string {
    const { element } = node;
    const wanted = pascalCase(element.id);
    const kind = pascalCase(element.type);
    const name = this.#names.take(wanted, wanted + (wanted === kind ? 'Element' : kind));
    const { name: component, isFigure } = COMPONENTS[element.type];
    const media = isMedia(element) ? mediaProps(element, this.assets) : undefined;
    const fields = Object.entries(element).filter(([field]) => !ACTOR_FIELDS.includes(field));
    const own = { ...Object.fromEntries(fields), ...media?.own };
    const motion = { enter, exit: element.exit, actions: element.actions };
    const box = this.boxes.get(element.id);
    const at = enter?.at ?? groupAt;

    let body: string;
    if (box) {
      const size = { width: Math.max(1, Math.round(box.width)), height: Math.max(1, Math.round(box.height)) };
      const place = { id: element.id, kind: element.type, x: Math.round(box.x), y: Math.round(box.y), ...size };
      const inside =
        element.type === 'group'
          ? [...(element.panel ? [this.#tag(component, name, {})] : []), ...this.#children(node, enter, at)]
          : [this.#tag(component, name, isFigure ? { ...size, at, ...own } : own)];
      body = this.#tag('Actor', name, { ...place, ...media?.actor, ...motion }, inside);
    } else body = this.#tag(component, name, { id: element.id, ...own, ...motion });

    this.#components.push(`const ${name} = React.memo(function ${name}() { return ${body}; });`);
    return `<${name} />`;
  }

  /** Where a group leaves its entrance to the style, children with none of their own come in one after another. */
  #children({ children }: ElementNode, enter: Appearance | undefined, at: Cue | undefined): string[] {
    const stepMs = Math.round(Math.min(this.staggerMs, (8 * this.staggerMs) / children.length));
    return children.map((child, index) => {
      const follows = enter && !enter.effect && child.element.type !== 'connector';
      const inherited = follows ? { ...enter, at: later(enter.at, index * stepMs) } : undefined;
      return this.#component(child, child.element.enter ?? inherited, at);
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
