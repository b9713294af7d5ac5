import { expect, test } from 'vitest';
import { Easing } from '../time/easing.ts';
import { playScript } from './fixtures/play-script.ts';
import { all, any, cancel, chain, delay, loop, sequence, waitFor, waitUntil } from './flow.ts';
import type { Task } from './run.ts';
import { createSignal } from './signal.ts';
import { tween } from './tween.ts';
import { Vector2 } from './vector2.ts';

const playTask = (make: () => Task, narration?: string) =>
  playScript(function* () {
    yield* make();
  }, narration);

test('a tween has legs, a derived signal follows it, and any order of reading gives the same values', () => {
  const radius = createSignal(0);
  const double = createSignal(() => radius() * 2);
  const { at, seconds } = playTask(() => radius(100, 1, 'linear').wait(1).to(200, 1, Easing.quad).back(1));
  const times = [0, 0.25, 1.5, 2.5, 3.5, 9];
  expect(seconds).toBe(4);
  expect(times.map((time) => at(time, double))).toEqual([0, 50, 200, 250, 200, 0]);
  expect(times.toReversed().map((time) => at(time, double))).toEqual([0, 200, 250, 200, 50, 0]);
});

test('each way to combine tasks takes its own time', () => {
  const two = () => [waitFor(1), waitFor(3)];
  const makers = [
    () => all(...two()),
    () => any(...two()),
    () => chain(...two()),
    () => delay(2, waitFor(1)),
    () => sequence(0.5, ...two()),
    () => loop(3, () => waitFor(2)),
    () => all(),
  ];
  expect(makers.map((make) => playTask(make).seconds)).toEqual([3, 1, 4, 3, 3.5, 6, 0]);
});

test('the background goes on after any() and after the script, until it is cancelled', () => {
  const [slow, rounds, stopped] = [createSignal(0), createSignal(0), createSignal(0)];
  const { at, warnings } = playScript(function* () {
    yield loop((round) => rounds(round + 1, 1, 'linear'));
    const task = all(stopped(100, 10, 'linear'));
    yield task;
    yield* any(slow(4, 4, 'linear'), waitFor(1));
    cancel(task);
  });
  expect([at(3, slow), at(500.5, rounds), at(5, stopped), warnings]).toEqual([3, 500.5, 10, []]);
});

test('a later tween takes over from where an earlier one has come', () => {
  const x = createSignal(0);
  const { at } = playTask(() => all(x(100, 2, 'linear'), delay(1, x(0, 2, 'linear'))));
  expect([1, 2, 3].map((time) => at(time, x))).toEqual([50, 25, 0]);
});

test('a tween callback is seekable, also where it sets a signal for only a while', () => {
  const [x, early] = [createSignal(10), createSignal(0)];
  const { at } = playTask(() => tween(2, (value) => [x(x() + value * 100), value <= 0.5 && early(value)]));
  expect([at(5, x), at(0.5, x), at(0.5, early), at(2, early)]).toEqual([110, 35, 0.25, 0.5]);
});

test('waitUntil takes the next time that a word is said, and says when it is late', () => {
  const narration = 'we ask and ask again';
  expect(playTask(() => chain(waitUntil('ask'), waitUntil('ask')), narration).seconds).toBe(4);
  expect(playTask(() => waitUntil({ word: 'ask', nth: 2, offsetMs: 250 }), narration).seconds).toBe(4.25);
  expect(playTask(() => delay(5, waitUntil('and')), narration).warnings[0]).toMatch(/2.0 s after it is spoken/);
});

test('a script that comes within the lead of a word still takes that word, and only once', () => {
  const waits = (count: number) =>
    playScript(
      () =>
        chain(
          waitFor(1.95),
          loop(count, () => waitUntil('ask')),
        ),
      'we ask and ask again',
      100,
    ).seconds;
  expect([waits(1), waits(2)]).toEqual([1.95, 3.9]);
});

test('derivatives are per second, compose, and take no jump for motion', () => {
  const [fall, place] = [createSignal(0), Vector2.createSignal(0)];
  const { at } = playScript(function* () {
    yield* all(fall(500, 1, Easing.quad), place([300, -400], 2, 'linear'));
    fall(0);
  });
  expect(at(0.5, fall.derivate())).toBeCloseTo(500, 3);
  expect(at(0.5, fall.derivate().derivate())).toBeCloseTo(1000, 2);
  expect(at(0, place.derivate()).magnitude).toBeCloseTo(250, 3);
  expect(at(1, place.derivate().y)).toBeCloseTo(-200, 3);
  for (const time of [1.9995, 2]) expect(at(time, fall.derivate())).toBeCloseTo(0, 3);
});

test('misuse is named, with its fix', () => {
  const x = createSignal(0);
  expect(() => playTask(() => loop(() => x(1, 1)))).toThrow(/never ends.*yield loop/);
  expect(() => playTask(() => loop(() => waitFor(0)))).toThrow(/no time passing/);
  expect(() => playTask(() => waitUntil('cache'), 'we ask')).toThrow(/"cache".*never spoken.*"we ask"/);
  expect(() => playTask(() => waitUntil('cache'))).toThrow(/no narration/);
  expect(() => playTask(() => x(1, 500))).toThrow(/seconds.*Did you mean 0.5/);
  expect(() => playTask(() => all([x(1, 1)] as never))).toThrow(/Spread the list/);
  expect(() => playTask(() => chain(() => x(() => x() + 1), x(1, 1)))).toThrow(/in a circle/);
  expect(() => x()).toThrow(/outside its script/);
  expect(playTask(() => chain(() => void x(1, 1))).warnings).toEqual([
    expect.stringMatching(/never runs it. Put yield\*/),
  ]);
});
