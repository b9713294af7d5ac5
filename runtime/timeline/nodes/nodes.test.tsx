// @jsxRuntime automatic
import { expect, test } from 'vitest';
import { playScript } from '../fixtures/play-script.ts';
import { all, chain, waitFor } from '../flow.ts';
import { createRef, createRefArray, createRefMap, makeRef, makeRefs } from '../refs.ts';
import { is } from './build-nodes.ts';
import { Node } from './node.ts';
import { Circle, Rect } from './shapes.tsx';
import { Knot, Spline } from './spline.tsx';

const near = (x: number, y: number, digits = 3) => ({ x: expect.closeTo(x, digits), y: expect.closeTo(y, digits) });

test('a move, then a curved move with a flip that ends with it, and linked followers', () => {
  const [hero, level, under] = [createRef<Node>(), createRef<Node>(), createRef<Node>()];
  const { at, seconds } = playScript(function* (view) {
    view.add([
      <Node key="a" ref={hero} x={32} y={240} />,
      <Node key="b" ref={level} y={300} />,
      <Node key="c" ref={under} />,
    ]);
    level().x(hero().x);
    under().position(() => hero().position().add([0, 50]));
    yield* hero().moveTo(608, 240, 2, 'linear');
    yield* all(hero().quadraticMoveTo([320, 0], [32, 240], 2, 'linear'), hero().rotateTo(360, 2, 'linear'));
  });
  expect([1, 3, 4].map((time) => at(time, hero().position))).toMatchObject([
    near(320, 240),
    near(320, 120),
    near(32, 240),
  ]);
  expect([seconds, at(3, hero().rotation), at(4, hero().rotation)]).toEqual([4, 180, 360]);
  expect([at(3, level().position), at(3, under().position)]).toMatchObject([near(320, 300), near(320, 170)]);
});

test('a turn and a fade run during a move in the background', () => {
  const hero = createRef<Node>();
  const { at } = playScript(function* (view) {
    view.add(<Node ref={hero} />);
    yield hero().moveTo(600, 100, 3, 'linear');
    yield* chain(waitFor(1), hero().rotateTo(360, 1), hero().fadeTo(0, 1));
  });
  const pose = () => [hero().x(), hero().rotation(), hero().opacity()];
  expect([1, 2, 3].map((time) => at(time, pose))).toEqual([
    [200, 0, 1],
    [400, 360, 1],
    [600, 360, 0],
  ]);
});

test('refs, queries and order', () => {
  const Card = ({ refs }: { refs: { plate: Rect } }) => <Rect id="card" ref={makeRef(refs, 'plate')} />;
  playScript(function* (view) {
    const [dots, named, card] = [
      createRefArray<Circle>(),
      createRefMap<Node, 'group' | 'other'>(),
      makeRefs<typeof Card>(),
    ];
    view.add(
      <Node ref={named.group} id="group">
        {['a', 'b', 'c'].map((id) => (
          <Circle key={id} id={id} ref={dots} />
        ))}
        <Card refs={card} />
      </Node>,
    );
    const [a, b, c] = [...dots] as [Circle, Circle, Circle];
    const order = (_: Node) =>
      named
        .group()
        .children()
        .map(({ id }) => id?.[0])
        .join('');
    expect([dots.length, 'group' in named, 'other' in named, named.mapRefs(({ id }) => id)]).toEqual([
      3,
      true,
      false,
      ['group'],
    ]);
    expect(view.findAll(is(Circle))).toEqual([a, b, c]);
    expect([view.findFirst(is(Circle))?.id, view.findLast(is(Circle))?.id, a.findAncestor(is(Node))?.id]).toEqual([
      'a',
      'c',
      'group',
    ]);
    expect(view.findFirst(is(Rect))).toBe(card.plate);
    expect(order(card.plate.remove())).toBe('abc');
    expect([
      order(a.moveUp()),
      order(c.moveDown()),
      order(b.moveToTop()),
      order(b.moveToBottom()),
      order(b.moveTo(1)),
    ]).toEqual(['bac', 'bca', 'cab', 'bca', 'cba']);
    expect([
      order(a.moveAbove(c)),
      order(a.moveAbove(c, true)),
      order(b.moveBelow(c)),
      order(b.moveBelow(a)),
      order(b.moveBelow(a, true)),
    ]).toEqual(['cba', 'cab', 'bca', 'bca', 'cba']);
    expect(() => a.add(view)).toThrow(/inside itself/);
    expect(() => named.other()).toThrow(/"other" holds no node yet/);
    expect(order(named.group().removeChildren())).toBe('');
    yield;
  });
});

test('world transforms can be read and set, and a new parent moves nothing', () => {
  const [first, second, child] = [createRef<Node>(), createRef<Node>(), createRef<Node>()];
  const { at } = playScript(function* (view) {
    view.add(
      <Node ref={first} x={100} rotation={90} scale={2}>
        <Node ref={child} x={50} rotation={10} />
      </Node>,
    );
    view.add(<Node ref={second} y={-70} rotation={-25} scale={[3, -0.5]} />);
    yield* waitFor(1);
    child().reparent(second());
    yield* waitFor(1);
    yield* child().absolutePosition([10, 20], 1);
  });
  expect(at(0, child().absolutePosition)).toMatchObject(near(1060, 640));
  expect([at(0, child().absoluteRotation), at(0, child().absoluteScale).x]).toEqual([100, 2]);
  expect([0, 1].map((time) => at(time, () => child().parent() === second()))).toEqual([false, true]);
  expect(at(1, () => child().localToWorld())).toEqual(
    at(0, () => child().localToWorld()).map((value) => expect.closeTo(value, 6)),
  );
  expect(at(3, child().absolutePosition)).toMatchObject(near(10, 20));
});

test('splines: smoothness, closing, handles, and the point and tangent at a share of the length', () => {
  const [corner, square, arch, rider] = [
    createRef<Spline>(),
    createRef<Spline>(),
    createRef<Spline>(),
    createRef<Node>(),
  ];
  const knot = createRef<Knot>();
  const { at } = playScript(function* (view) {
    view.add(
      <>
        <Spline
          ref={corner}
          x={1000}
          points={[
            [0, 0],
            [300, 0],
            [300, 100],
          ]}
          smoothness={0}
        />
        <Spline
          ref={square}
          points={[
            [0, 0],
            [100, 0],
            [100, 100],
            [0, 100],
          ]}
          smoothness={0}
          closed
        />
        <Spline ref={arch}>
          <Knot x={-300} />
          <Knot ref={knot} y={-100} startHandle={[100, 50]} />
          <Knot x={300} />
        </Spline>
        <Node ref={rider} />
      </>,
    );
    yield* rider().moveAlong(corner(), 1, { timing: 'linear', orientation: 0 });
    yield* all(square().smoothness(0.4, 1), knot().auto(1, 1));
  });
  expect(at(0, () => corner().getPointAtPercentage(0.5))).toMatchObject({
    position: near(200, 0),
    tangent: near(1, 0),
  });
  expect([at(0.875, rider().position), at(0.875, rider().rotation)]).toMatchObject([
    near(1300, 50),
    expect.closeTo(180),
  ]);
  expect(at(0, () => square().arcLength())).toBeCloseTo(400);
  expect(at(2, () => square().getPointAtPercentage(0.125).position)).toMatchObject(
    near(50, -0.75 * 36 * Math.SQRT1_2, 1),
  );
  const handles = (start: object, end: object) => ({ parts: [{ controls: [{}, start] }, { controls: [end, {}] }] });
  expect(at(0, () => arch().path())).toMatchObject(handles(near(100, -50), near(-100, -150)));
  expect(at(2, () => arch().path())).toMatchObject(handles(near(-113.84, -100, 1), near(113.84, -100, 1)));
});
