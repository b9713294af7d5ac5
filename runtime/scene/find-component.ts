import { type ComponentType, memo, type ReactNode } from 'react';

export type SceneProps = Record<string, unknown>;

function isComponent(value: unknown): value is ComponentType<SceneProps> {
  return typeof value === 'function' || (typeof value === 'object' && value !== null && '$$typeof' in value);
}

/** The default export, or else the module's only component, or else its only one named like a scene. */
export function findComponent(module: Record<string, unknown>): ComponentType<SceneProps> {
  if (isComponent(module.default)) return module.default;
  const named = Object.keys(module).filter((name) => /^[A-Z]/.test(name) && isComponent(module[name]));
  const [only, ...others] = named.length === 1 ? named : named.filter((name) => /^Scene\d*$/.test(name));
  const component = only && others.length === 0 ? module[only] : undefined;
  if (isComponent(component)) return component;
  throw new Error(
    named.length
      ? `It exports several components (${named.join(', ')}). Mark the scene with "export default".`
      : 'It exports no component. End it with "export default Scene0".',
  );
}

/** The same component, but reporting whether it ever reads `currentTime`. One that we can't see into is taken to. */
export function watchCurrentTime(component: ComponentType<SceneProps>, onRead: () => void): ComponentType<SceneProps> {
  const memoized: { type?: unknown; compare?: unknown } = typeof component === 'object' ? component : {};
  const inner = memoized.type ?? component;
  if (typeof inner !== 'function' || inner.prototype?.isReactComponent || memoized.compare) {
    onRead();
    return component;
  }
  const spy: ProxyHandler<SceneProps> = {
    get(props, key) {
      if (key === 'currentTime') onRead();
      return Reflect.get(props, key);
    },
  };
  return memo((props: SceneProps): ReactNode => inner(new Proxy(props, spy)));
}
