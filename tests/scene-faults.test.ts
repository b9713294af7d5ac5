import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { listen } from './support/listener.ts';
import { readPng } from './support/media.ts';
import { folderWith, listeningRun, loneScene, openSession } from './support/scenes.ts';

const session = openSession();
const EMPTY = '\nexport default () => null;';

describe('a faulty scene is named, and an earlier video stays', () => {
  test.each([
    ['a syntax error', 'const a = 1;\n\nexport default () => <div>;', 'build-error', { line: 3 }, /Syntax error/],
    [
      'an unknown package',
      `\nimport pad from 'left-pad';\nexport default () => pad;`,
      'build-error',
      { line: 2 },
      /"left-pad" can't be imported.*framer-motion/,
    ],
    ['Remotion', `import 'remotion';${EMPTY}`, 'build-error', { line: 1 }, /same names from "scenewright\/runtime"/],
    ['a Node module', `import 'node:fs';${EMPTY}`, 'build-error', { line: 1 }, /"node:fs" can't be imported/],
    ['a missing file', `import './gone';${EMPTY}`, 'build-error', { line: 1 }, /".\/gone" was not found/],
    [
      'an unknown export',
      `\nimport { moton } from 'framer-motion';\nexport default () => moton;`,
      'build-error',
      { line: 2 },
      /no export named "moton"/,
    ],
    [
      'endless nesting',
      `export default () => ${'<b>'.repeat(60_000)}${'</b>'.repeat(60_000)};`,
      'build-error',
      {},
      /too deeply/,
    ],
    ['no component', 'export const size = 3;', 'build-error', {}, /exports no component/],
    [
      'a throw at 2 s',
      `export default ({ currentTime }) => {\n  if (currentTime >= 2000)\n    throw new Error('boom');\n  return null;\n};`,
      'runtime-error',
      { line: 3, timeMs: 2000 },
      /Scene 0 failed at 2 s: .*Scene.tsx:3.*\n {2}boom/,
    ],
    [
      'a throw in a timer',
      `setTimeout(() => {\n  null.x;\n}, 510);${EMPTY}`,
      'runtime-error',
      { line: 2 },
      /at 0.5\d? s.*\n.*TypeError/,
    ],
    [
      'a rejected promise',
      `setTimeout(async () => {\n  throw new Error('lost');\n}, 500);${EMPTY}`,
      'runtime-error',
      { line: 2 },
      /lost/,
    ],
    [
      'an object as a child',
      'export default () => <p>{{ a: 1 }}</p>;',
      'runtime-error',
      { timeMs: 0 },
      /An object was rendered/,
    ],
    [
      'an effect that never rests',
      `import { useEffect, useState } from 'react';\nexport default () => { const [n, set] = useState(0); useEffect(() => set(n + 1)); return n; };`,
      'runtime-error',
      {},
      /without end/,
    ],
    [
      'a forgotten delay',
      `import { delayRender } from 'scenewright/runtime';\ndelayRender('prices', { timeoutInMilliseconds: 50 });${EMPTY}`,
      'runtime-error',
      {},
      /delayRender\("prices"\)/,
    ],
    [
      'a chain of delays',
      `import { continueRender, delayRender } from 'scenewright/runtime';
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => { port2.postMessage(delayRender('more', { timeoutInMilliseconds: 200 })); continueRender(data); };
      port2.postMessage(delayRender('first', { timeoutInMilliseconds: 200 }));${EMPTY}`,
      'runtime-error',
      { line: 3 },
      /delayRender.*"more"/,
    ],
    [
      'a flood of timers',
      `\nconst split = () => [1, 2, 3].map(() => requestAnimationFrame(split));\nsplit();${EMPTY}`,
      'runtime-error',
      { line: 2 },
      /100000 timers and animation frames are waiting/,
    ],
  ])('%s', async (_, source, code, place, message) => {
    const root = folderWith({ 'Scene.tsx': source, 'out.mp4': 'earlier' });
    const error = await session
      .record(loneScene(root, 'Scene.tsx', 2200), { output: join(root, 'out.mp4') })
      .catch((e) => e);
    expect(error.message).toMatch(message);
    expect(error).toMatchObject({ code, exitCode: 1, place: { file: 'Scene.tsx', scene: 0, ...place } });
    expect(readFileSync(join(root, 'out.mp4'), 'utf8')).toBe('earlier');
    expect(readdirSync(root).sort()).toEqual(['Scene.tsx', 'out.mp4']);
  });

  test('a fault in an imported file names that file', async () => {
    const root = folderWith({
      'Scene.tsx': `export { default } from './parts/Card';`,
      'parts/Card.tsx': '\nexport default () => missing.value;',
    });
    await expect(session.still(loneScene(root, 'Scene.tsx', 100), 0)).rejects.toMatchObject({
      place: { file: 'parts/Card.tsx', line: 2 },
    });
  });
});

describe('scene code is confined', () => {
  function projectBesideCanary(files: Record<string, string>) {
    const inside = Object.entries({ '.env': 'CANARY', ...files }).map(([name, text]) => [`project/${name}`, text]);
    const outer = folderWith({
      'canary.txt': 'CANARY',
      'canary.css': 'p { color: red }',
      ...Object.fromEntries(inside),
    });
    symlinkSync(join(outer, 'canary.txt'), join(outer, 'project/link.txt'));
    symlinkSync(outer, join(outer, 'project/up'));
    return { outer, composition: loneScene(join(outer, 'project'), 'Scene.tsx', 1000) };
  }

  test.each([
    ['?raw', `import text from '../canary.txt?raw'; export default () => text;`, ''],
    ['a linked file', `import text from './link.txt?raw'; export default () => text;`, ''],
    ['a linked folder', `import text from './up/canary.txt?raw'; export default () => text;`, ''],
    ['a hidden file', `import text from './.env?raw'; export default () => text;`, ''],
    ['a dynamic import', `import('../canary.txt?raw');${EMPTY}`, ''],
    ['require', `require('../canary.txt');${EMPTY}`, ''],
    ['import.meta.glob', `const all = import.meta.glob('../*.txt', { eager: true, query: '?raw' });${EMPTY}`, ''],
    ['CSS @import', `import './look.css';${EMPTY}`, '@import "../canary.css";'],
    ['CSS url()', `import './look.css';${EMPTY}`, 'p { background: url(../canary.txt) }'],
    ['?url', `import url from '../canary.txt?url'; export default () => url;`, ''],
    ['a path from the root', `import text from '/../canary.txt?raw'; export default () => text;`, ''],
    ['a linked style sheet', `import './up/canary.css';${EMPTY}`, ''],
    ['CSS @import url()', `import './look.css';${EMPTY}`, '@import url(../canary.css);'],
    ['CSS @reference', `import './look.css';${EMPTY}`, '@reference "../canary.css";'],
    ['CSS url() through a link', `import './look.css';${EMPTY}`, 'p { background: url(link.txt) }'],
    ['a Tailwind config', `import './look.css';${EMPTY}`, '@config "./plugin.js";'],
    ['a Tailwind plugin', `import './look.css';${EMPTY}`, '@plugin "./plugin.js";'],
  ])('bundling refuses %s', async (_, source, css) => {
    const { composition } = projectBesideCanary({ 'Scene.tsx': source, 'look.css': css, 'plugin.js': '' });
    const error = await session.still(composition, 0).catch((e) => e);
    expect(error).toMatchObject({
      code: 'build-error',
      message: expect.stringMatching(/outside the project|not supported|not loaded/),
    });
  });

  test('no config file of the project is run', async () => {
    const config = `require('node:fs').writeFileSync(__dirname + '/ran', '');`;
    const names = ['vite.config.cjs', 'postcss.config.cjs', 'tailwind.config.cjs', 'tsconfig.json'];
    const files = Object.fromEntries(names.map((name) => [name, config]));
    const { composition } = projectBesideCanary({
      ...files,
      'look.css': 'p { color: red }',
      'Scene.tsx': `import './look.css';${EMPTY}`,
    });
    await session.still(composition, 0);
    expect(existsSync(join(composition.root, 'ran'))).toBe(false);
  });

  const READER = `import { useEffect, useState } from 'react';
    export default function Scene({ urls }) {
      const [found, setFound] = useState(false);
      useEffect(() => {
        for (const url of urls) fetch(url).then((r) => r.text()).then((text) => text === 'CANARY' && setFound(true), () => {});
      }, []);
      return <div className="h-full" style={{ background: found ? '#f00' : isSecureContext ? '#0f0' : '#00f' }} />;
    }`;

  test('the page reads nothing outside the project and reaches no other host', async () => {
    const { contacts, host, udpHost } = await listen();
    const reach = `new Image().src = 'http://${host}/image';
      try { new WebSocket('ws://${host}/'); } catch {}
      navigator.sendBeacon('http://${host}/beacon');
      open('http://${host}/window');
      document.body.append(Object.assign(document.createElement('iframe'), { src: 'http://${host}/frame' }));
      new EventSource('http://${host}/events');
      const request = new XMLHttpRequest();
      request.open('GET', 'http://${host}/request');
      request.send();
      new Worker(URL.createObjectURL(new Blob(["fetch('http://${host}/worker').catch(() => {})"])));
      import('http://${host}/module.js'.slice()).catch(() => {});
      document.body.insertAdjacentHTML('beforeend', '<link rel="preconnect" href="http://${host}"><link rel="prefetch" href="http://${host}/ahead"><form action="http://${host}/form" target="_blank"></form>');
      document.forms[0].submit();
      const peer = new RTCPeerConnection({ iceServers: [{ urls: 'stun:${udpHost}' }, { urls: 'turn:${host}?transport=tcp', username: 'a', credential: 'b' }] });
      peer.createDataChannel('');
      await peer.setLocalDescription();`;
    const { outer, composition } = projectBesideCanary({ 'Scene.tsx': `${READER}\n${reach}` });
    const file = pathToFileURL(join(outer, 'canary.txt')).href;
    const urls = [
      '../canary.txt',
      '/%2e%2e%2fcanary.txt',
      '/_scenewright/stage/..%2f..%2f',
      'link.txt',
      'up/canary.txt',
      '.env',
      file,
      `http://${host}/`,
    ];
    const run = listeningRun();
    const picture = await readPng(await session.still({ ...composition, props: { urls } }, 900, run));
    expect(picture.at(9, 9)).toEqual([0, 255, 0]);
    expect(contacts).toEqual([]);
    expect(run.notices.join('\n')).toContain(`--allow-host ${host}`);
  });

  test('no picture from outside is shown, by any kind of address', async () => {
    const red = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path fill="red" d="M0 0h1v1H0z"/></svg>';
    const { outer, composition } = projectBesideCanary({
      '../red.svg': red,
      'own.svg': red,
      'Scene.tsx': `export default ({ file }) => <div className="h-full flex bg-black *:w-10 *:h-full *:bg-cover">
        <div className="bg-[url(own.svg)]" /><div className="bg-[url(../red.svg)]" /><div className="bg-[url(up/red.svg)]" />
        {[new URL('../../../red.svg', import.meta.url).href, file].map((href) => <svg><image href={href} width={40} height={180} preserveAspectRatio="none" /></svg>)}<iframe src={file} />
        <object data={file} /><div style={{ backgroundImage: 'url("' + file + '")' }} /></div>;`,
    });
    const props = { file: pathToFileURL(join(outer, 'red.svg')).href };
    const picture = await readPng(await session.still({ ...composition, props }, 500));
    const isRed = (cell: number) => picture.at(cell * 40 + 20, 90).join() === '255,0,0';
    expect([0, 1, 2, 3, 4, 5, 6, 7].filter(isRed)).toEqual([0]);
  });

  test.each(['top.location = url', 'location = url', 'location.reload()'])(
    '%s stops the scene, and reaches nothing',
    async (leave) => {
      const { contacts, host } = await listen();
      const root = folderWith({
        'Scene.tsx': `const url = 'http://${host}/'; setTimeout(() => { ${leave}; }, 100);${EMPTY}`,
      });
      await expect(session.still(loneScene(root, 'Scene.tsx', 600_000), 599_000)).rejects.toThrow(
        /Scene 0 .*\n.*tried to leave the page/,
      );
      expect(contacts).toEqual([]);
    },
  );

  test('a host that the user allows is reached', async () => {
    const { host } = await listen();
    const composition = loneScene(folderWith({ 'Scene.tsx': READER }), 'Scene.tsx', 100, {
      props: { urls: [`http://${host}/`] },
    });
    expect((await readPng(await openSession({ allowHosts: [host] }).still(composition, 0))).at(9, 9)).toEqual([
      255, 0, 0,
    ]);
  });
});
