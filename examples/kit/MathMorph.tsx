import { createRef, Latex, makeScene2D, Txt, waitFor } from 'scenewright/runtime';

export default makeScene2D(function* (view) {
  const formula = createRef<Latex>();
  view.add(
    <>
      <Txt y={-380} font="heading" fontSize={76} text="Finding the third side" />
      <Latex ref={formula} y={60} tex="{{a}}^2 + {{b}}^2 = {{c}}^2" fontSize={190} marks={[{ part: 'b', at: 0, color: 'primary' }, { part: '4', at: 0, color: 'primary' }]} />
    </>,
  );

  yield* waitFor(0.3);
  yield* formula().tex('{{b}}^2 = {{c}}^2 - {{a}}^2', 1);
  yield* waitFor(0.3);
  yield* formula().map('{{b}} = \\sqrt{ {{5}}^2 - {{3}}^2 }', { c: '5', a: '3' }, 1);
  yield* waitFor(0.3);
  yield* formula().map('{{b}} = {{4}}', { 5: '4', 3: '4' }, 1);
});
