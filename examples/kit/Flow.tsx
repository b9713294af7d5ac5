import { all, Circle, createRef, createRefArray, createSignal, delay, Icon, Line, loop, makeScene2D, Node, Rect, sequence, Txt, waitFor } from 'scenewright/runtime';

const STOPS = [
  { name: 'Packed', icon: 'fluent-emoji-flat:factory', x: -620 },
  { name: 'Sorted', icon: 'fluent-emoji-flat:office-building', x: 0 },
  { name: 'Delivered', icon: 'fluent-emoji-flat:house-with-garden', x: 620 },
];

export default makeScene2D(function* (view) {
  const stops = createRefArray<Node>();
  const [parcel, pulse] = [createRef<Node>(), createRef<Circle>()];
  const distance = createSignal(() => ((parcel().x() + 620) / 1240) * 480);

  view.add(
    <>
      <Txt y={-410} font="heading" fontSize={84} text={() => `${distance().toFixed(0)} km from the factory`} />
      <Line y={250} points={[[-620, 0], [620, 0]]} stroke="line" lineWidth={14} />
      <Line y={250} points={[[-620, 0], [620, 0]]} stroke="primary" lineWidth={14} end={() => distance() / 480} />
      {STOPS.map(({ name, icon, x }) => (
        <Node key={name} ref={stops} x={x} y={50} scale={0}>
          <Rect size={280} radius={40} fill="surface" stroke="line" lineWidth={4}>
            <Icon icon={icon} size={200} />
          </Rect>
          <Txt y={280} fontSize={52} text={name} />
        </Node>
      ))}
      <Circle ref={pulse} y={250} size={44} fill="primary" x={() => parcel().x()} />
      <Node ref={parcel} id="parcel" x={-620} y={-180} opacity={0}>
        <Icon icon="fluent-emoji-flat:package" size={150} />
      </Node>
    </>,
  );

  yield loop(() => pulse().scale(1.3, 0.4).back(0.4));
  yield* all(sequence(0.15, ...stops.map((stop) => stop.scale(1, 0.5, 'spring'))), delay(0.5, parcel().fadeTo(1, 0.3)));
  for (const [index, { x }] of STOPS.slice(1).entries()) {
    yield* all(parcel().quadraticMoveTo([x - 310, -380], [x, -180], 1.2), parcel().rotateTo(360 * (index + 1), 1.2));
    yield* waitFor(0.3);
  }
});
