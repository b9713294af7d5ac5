import { Arrow, all, Circle, createRef, createRefMap, Icon, is, makeScene2D, Node, Txt } from 'scenewright/runtime';

export default makeScene2D(function* (view) {
  const orbits = createRefMap<Node, 'earth' | 'mars'>();
  const [probe, earth] = [createRef<Circle>(), createRef<Circle>()];

  view.add(
    <>
      <Txt y={-430} font="heading" fontSize={76} text="One probe, two parents" />
      <Node x={-440}>
        <Circle size={560} stroke="line" lineWidth={5} />
        <Circle ref={earth} size={220} fill={null}>
          <Icon icon="fluent-emoji-flat:globe-showing-americas" size={240} />
        </Circle>
        <Txt y={340} fontSize={52} text="Earth" />
        <Node ref={orbits.earth} rotation={-200}>
          <Circle ref={probe} id="probe" x={280} size={130} fill="surface" stroke="primary">
            <Icon icon="fluent-emoji-flat:satellite" size={88} />
          </Circle>
        </Node>
      </Node>
      <Node x={480} zIndex={-1}>
        <Circle size={440} stroke="line" lineWidth={5} />
        <Circle size={150} fill="negative" />
        <Txt y={340} fontSize={52} text="Mars" />
        <Node ref={orbits.mars} />
      </Node>
      <Arrow from={earth} to={probe} stroke="primary" dashed />
    </>,
  );

  yield* orbits.earth().rotation(-20, 1.4);
  probe().reparent(orbits.mars());
  yield* probe().position([-220, 0], 1.2);
  const mars = view.findAll(is(Txt)).filter((label) => label.text() === 'Mars');
  yield* all(orbits.mars().rotation(70, 1.4), ...mars.map((label) => label.fill('negative', 0.6)));
});
