import { Circle, Line, makeScene2D, Txt, tween, Vector2 } from 'scenewright/runtime';

export default makeScene2D(function* (view) {
  const place = Vector2.createSignal([520, 0]);
  const velocity = place.derivate();
  const acceleration = velocity.derivate();

  view.add(
    <>
      <Txt y={-430} font="heading" fontSize={76} text="Acceleration points inwards" />
      <Circle size={[1046, 526]} stroke="line" />
      <Line points={() => [place(), place().add(velocity().scale(0.25))]} stroke="primary" lineWidth={12} endArrow />
      <Line points={() => [place(), place().add(acceleration().scale(0.11))]} stroke="negative" lineWidth={12} endArrow />
      <Circle position={place} size={90} fill="accent" motionBlur />
      <Txt x={-400} y={345} fontSize={52} fill="primary" text={() => `velocity ${velocity().magnitude.toFixed(0)} px/s`} />
      <Txt x={400} y={345} fontSize={52} fill="negative" text={() => `acceleration ${acceleration().magnitude.toFixed(0)} px/s²`} />
    </>,
  );

  yield* tween(4, (value) => place([520 * Math.cos(value * 3 * Math.PI), 260 * Math.sin(value * 3 * Math.PI)]));
});
