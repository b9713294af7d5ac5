import { all, Circle, createRef, createRefArray, Icon, Knot, makeScene2D, Node, Spline, Txt } from 'scenewright/runtime';

const ROUTE = [[-780, 280], [-560, -140], [-260, 220], [20, -180], [200, 120]];

export default makeScene2D(function* (view) {
  const [route, leaf, plane] = [createRef<Spline>(), createRef<Spline>(), createRef<Node>()];
  const tips = createRefArray<Knot>();

  view.add(
    <>
      <Txt y={-420} font="heading" fontSize={76} text="Curves through points and knots" />
      <Spline ref={route} points={ROUTE} stroke="primary" lineWidth={10} end={0} />
      {ROUTE.map((point) => (
        <Circle key={point.join()} position={point} size={36} fill="surface" stroke="primary" />
      ))}
      <Node ref={plane} position={ROUTE[0]}>
        <Icon icon="fluent-emoji-flat:airplane" size={130} />
      </Node>
      <Spline ref={leaf} x={600} y={40} closed fill="#b7ebc6" stroke="positive" lineWidth={10} end={0}>
        <Knot ref={tips} position={[60, -280]} startHandle={[-140, 50]} endHandle={[70, 120]} />
        <Knot position={[160, 60]} />
        <Knot ref={tips} position={[-60, 280]} startHandle={[120, -30]} endHandle={[-70, -90]} />
        <Knot position={[-170, -20]} />
      </Spline>
    </>,
  );

  yield* all(route().end(1, 2), plane().moveAlong(route(), 2, { orientation: 45 }), leaf().end(1, 1.6));
  yield* all(route().smoothness(0, 1).back(1), ...tips.map((tip) => tip.auto(1, 1).back(1)));
});
