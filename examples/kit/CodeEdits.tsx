import { all, Code, createRef, makeScene2D, Txt, waitFor } from 'scenewright/runtime';

const FIRST = `
  const greet = (name) => {
    var text = '你好, ' + nmae;
    console.log(text);
    return text;
  };`;

export default makeScene2D(function* (view) {
  const [code, note] = [createRef<Code>(), createRef<Txt>()];
  view.add(
    <Code ref={code} code={FIRST} language="ts" title="greet.ts" size={[1600, 800]} fontSize={56} ligatures>
      <Txt ref={note} text="a typo" fill="negative" fontSize={44} opacity={0} />
    </Code>,
  );
  note().position(() => code().getSelectionBBox('nmae').center.add([0, 76]));

  yield* all(code().decorations([{ kind: 'squiggle', range: 'nmae' }], 0.5), note().opacity(1, 0.5));
  yield* waitFor(0.6);
  yield* all(code().code.replace('nmae', 'name', 0.7), code().code.replace('var', 'const', 0.7), note().opacity(0, 0.2));
  yield* code().selection({ line: 3 }, 0.4);
  yield* waitFor(0.4);
  yield* code().code.remove({ line: 3 }, 0.7);
  yield* all(code().code.insert(['(name', ')'], ': string', 0.7), code().selection('name: string', 0.7));
});
