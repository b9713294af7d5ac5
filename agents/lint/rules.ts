import { adviceOnPackage, SCENE_PACKAGES } from '../../formats/scene-packages.ts';
import {
  attributeOf,
  calleeOf,
  componentAt,
  holds,
  isFunction,
  isVariable,
  type Node,
  nameOf,
  type Place,
  placesIn,
  runsInRender,
  textIn,
} from './syntax-tree.ts';

/** Says what is wrong at one place, and how to mend it. `all` is every place in the file. */
type Rule = (place: Place, all: Place[]) => [message: string, fix: string] | undefined;

const NETWORK_AND_EVAL = ['fetch', 'XMLHttpRequest', 'WebSocket', 'EventSource', 'Worker', 'eval', 'Function'];
const TIMERS = ['setTimeout', 'setInterval', 'requestAnimationFrame'];
const USE_CUES = 'Use useCue, useProgress or useSceneTime, on a word of the narration.';

function moduleNamedBy(node: Node): string | undefined {
  if (node.type === 'TSExternalModuleReference') return nameOf(node.expression);
  if (node.type === 'CallExpression' && calleeOf(node) === 'require') return nameOf(node.arguments[0]);
  if (node.type === 'TSModuleDeclaration' && node.id.type === 'Literal') return node.id.value;
  return 'source' in node && node.source ? nameOf(node.source) : undefined;
}

function declares(all: Place[], name: string): boolean {
  return all.some(
    ({ node }) =>
      (node.type === 'VariableDeclarator' || node.type === 'FunctionDeclaration') && nameOf(node.id) === name,
  );
}

/** The name and value of an object's field or a tag's attribute. */
function fieldAt(node: Node): { name: string; value: Node | null } | undefined {
  if (node.type === 'Property') return { name: nameOf(node.key), value: node.value };
  if (node.type !== 'JSXAttribute') return undefined;
  const { value } = node;
  return { name: nameOf(node.name), value: value?.type === 'JSXExpressionContainer' ? value.expression : value };
}

/** `orientation` or `x.orientation` as it stands. Taking it from a heading, or passing it to a function, is right. */
function isOrientation(value: Node | null): boolean {
  if (value?.type === 'TemplateLiteral') {
    return value.expressions.some(
      (part, at) => /rotate\($/.test(value.quasis[at]?.value.raw ?? '') && isOrientation(part),
    );
  }
  return value?.type !== 'Literal' && /(^|\.)orientation$/.test(nameOf(value));
}

export const RULES = {
  imports({ node }) {
    const name = moduleNamedBy(node);
    if (name === undefined || Object.hasOwn(SCENE_PACKAGES, name)) return undefined;
    const isFile = /^\.{0,2}\//.test(name);
    return [`"${name}" can't be imported.`, isFile ? 'Write its content into this file.' : adviceOnPackage(name)];
  },

  'forbidden-call'({ node }, all) {
    const name = calleeOf(node);
    if (![...TIMERS, ...NETWORK_AND_EVAL].includes(name) || declares(all, name)) return undefined;
    return [`${name} is called.`, TIMERS.includes(name) ? USE_CUES : 'Write the data or the code into the file.'];
  },

  'nested-component'(place) {
    const component = componentAt(place);
    if (!component || !runsInRender(place)) return undefined;
    return [
      `${component.name} is declared inside a component, so it is mounted anew on each render and its motion restarts.`,
      'Declare it at module level, and pass it what it needs as props.',
    ];
  },

  memo(place, all) {
    const component = componentAt(place);
    if (!component || component.isMemo || place.above.some(isFunction)) return undefined;
    const { name } = component;
    const isWrapped = all.some(({ node, above }) => nameOf(node) === name && calleeOf(above[0]) === 'memo');
    if (isWrapped) return undefined;
    return [`${name} is not memoized.`, `Write const ${name} = React.memo(function ${name}(…) { … }).`];
  },

  'static-variants'(place) {
    const { node } = place;
    const field = node.type === 'VariableDeclarator' ? { name: nameOf(node.id), value: node.init } : fieldAt(node);
    if (!field || !/variants$/i.test(field.name) || field.value?.type !== 'ObjectExpression') return undefined;
    if (!runsInRender(place) || [...placesIn(field.value)].some(isVariable)) return undefined;
    return ['These variants never change, but are made on each render.', 'Make them a constant at module level.'];
  },

  'random-in-render'(place) {
    if (calleeOf(place.node) !== 'Math.random' || !runsInRender(place)) return undefined;
    return [
      'Math.random is called on each render, so what it places jumps from frame to frame.',
      'Draw the numbers once, at module level or in useMemo.',
    ];
  },

  'absolute-time'(place) {
    const { node, above } = place;
    const isRead =
      nameOf(node) === 'props.currentTime' ||
      (nameOf(node) === 'currentTime' && isVariable(place) && !above.some(({ type }) => type === 'ObjectPattern'));
    return isRead
      ? ["currentTime counts from the video's start, and moves with every earlier scene.", USE_CUES]
      : undefined;
  },

  'positioned-motion'({ node }) {
    if (node.type !== 'JSXOpeningElement' || nameOf(node.name) !== 'motion.div') return undefined;
    const classes = textIn(attributeOf(node, 'className'));
    const style = attributeOf(node, 'style');
    const isPlaced =
      (/(^|\s)(absolute|fixed)(\s|$)/.test(classes) && !/(^|\s)inset-0(\s|$)/.test(classes)) ||
      (/\b(absolute|fixed)\b/.test(textIn(style)) && !holds(style, (each) => fieldAt(each)?.name === 'inset'));
    if (!isPlaced) return undefined;
    return ['A motion.div is itself positioned.', 'Put the position on an Actor or a plain div round it.'];
  },

  'orientation-as-rotation'({ node }) {
    const field = fieldAt(node);
    if (!field || !/^(rotate|rotation|transform)$/.test(field.name) || !isOrientation(field.value)) return undefined;
    return [
      'An orientation is applied as a rotation. It only says where the drawing already points.',
      'Pass it to getPathPoint, and apply the rotation that this returns.',
    ];
  },

  'own-font'({ node }) {
    const field = fieldAt(node);
    if (field?.name !== 'fontFamily' || field.value?.type !== 'Literal') return undefined;
    if (/^(var\(|inherit)/.test(nameOf(field.value))) return undefined;
    return ["A font is named that is not the style's.", 'Use the class font-sans, font-heading or font-mono.'];
  },
} satisfies Record<string, Rule>;
