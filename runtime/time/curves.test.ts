import { describe, expect, test } from 'vitest';
import { linearTiming, springTiming } from '../transitions/timings.ts';
import { Easing } from './easing.ts';
import { interpolate } from './interpolate.ts';
import { random } from './random.ts';
import { measureSpring, spring } from './spring.ts';

const frames = (count: number) => Array.from({ length: count }, (_, frame) => frame);

describe('interpolate', () => {
  test.each([
    [15, {}, -100],
    [45, {}, 100],
    [-15, {}, -300],
    [45, { extrapolateRight: 'clamp' }, 0],
    [-15, { extrapolateLeft: 'clamp' }, -200],
    [45, { extrapolateRight: 'wrap' }, -100],
    [45, { extrapolateRight: 'identity' }, 45],
    [15, { easing: Easing.out(Easing.cubic) }, -25],
  ] as const)('%d with %o is %d', (input, options, output) => {
    expect(interpolate(input, [0, 30], [-200, 0], options)).toBe(output);
  });

  test('passes through every point', () => {
    const inputs = [0, 5, 10, 15, 20, 25, 30];
    expect(inputs.map((input) => interpolate(input, [0, 10, 20, 30], [0, 1, 1, 0]))).toEqual([0, 0.5, 1, 1, 1, 0.5, 0]);
  });

  test('says what is wrong with its arguments', () => {
    expect(() => interpolate(1, [0, 0], [0, 1])).toThrow(/must rise at every step, but is \[0, 0\]/);
    expect(() => interpolate(1, [0, 1, 2], [0, 1])).toThrow(/3 inputs and 2 outputs/);
    expect(() => interpolate(Number.NaN, [0, 1], [0, 1])).toThrow(/input of interpolate must be a number, but is NaN/);
    expect(() => interpolate(1, [0, 1], [0, 1], { extrapolateLeft: 'clip' })).toThrow(/"clip"/);
  });
});

test.each([
  ['quad', Easing.quad, 0.25],
  ['in cubic', Easing.in(Easing.cubic), 0.125],
  ['out cubic', Easing.out(Easing.cubic), 0.875],
  ['inOut sin', Easing.inOut(Easing.sin), 0.5],
  ['poly', Easing.poly(5), 0.03125],
  ['circle', Easing.circle, 0.134],
  ['exp', Easing.exp, 0.03125],
  ['back', Easing.back(), -0.0877],
  ['elastic', Easing.elastic(1), 1],
  ['bounce', Easing.bounce, 0.7656],
  ['the ease of CSS', Easing.bezier(0.25, 0.1, 0.25, 1), 0.8024],
])('the easing %s runs from 0 to 1', (_, curve, half) => {
  expect([0, 0.5, 1].map(curve)).toEqual([0, half, 1].map((value) => expect.closeTo(value, 3)));
});

describe('spring', () => {
  test('follows the equation of a damped mass', () => {
    const config = { mass: 0.5, stiffness: 200, damping: 15 };
    let [place, speed] = [0, 0];
    for (const frame of frames(20)) {
      expect(spring({ frame, fps: 30, config })).toBeCloseTo(place, 3);
      for (let step = 0; step < 10_000; step++) {
        speed += (config.stiffness * (1 - place) - config.damping * speed) / config.mass / 300_000;
        place += speed / 300_000;
      }
    }
  });

  test('bounces by default, and not when damped or clamped', () => {
    const peak = (config = {}) => Math.max(...frames(90).map((frame) => spring({ frame, fps: 30, config })));
    expect(peak()).toBeCloseTo(1.163, 2);
    expect(peak({ damping: 200 })).toBeLessThanOrEqual(1);
    expect(peak({ overshootClamping: true })).toBe(1);
  });

  test('rests after a known number of frames', () => {
    expect(measureSpring({ fps: 30 })).toBe(28);
    expect(measureSpring({ fps: 30, config: { damping: 200 } })).toBe(23);
  });

  test('can be delayed, stretched, reversed and given ends', () => {
    const at = (frame: number, more = {}) => spring({ frame, fps: 30, ...more });
    expect([at(4, { delay: 5 }), at(9, { delay: 5 })]).toEqual([0, at(4)]);
    expect([at(8, { durationInFrames: 56 }), at(57, { durationInFrames: 56 })]).toEqual([at(4), 1]);
    expect([at(24, { reverse: true }), at(40, { reverse: true })]).toEqual([at(4), 0]);
    expect(at(4, { from: 100, to: 300 })).toBeCloseTo(100 + 200 * at(4));
    expect(() => at(1, { config: { damping: 0 } })).toThrow(/damping of a spring must be a number above 0/);
  });
});

test('timings know their length and their progress', () => {
  const fps = 30;
  const linear = linearTiming({ durationInFrames: 15, easing: Easing.quad });
  expect([linear.getDurationInFrames({ fps }), linear.getProgress({ frame: 7.5, fps })]).toEqual([15, 0.25]);
  expect(springTiming({ config: { damping: 200 } }).getDurationInFrames({ fps })).toBe(23);
  const stretched = springTiming({ config: { damping: 200 }, durationInFrames: 45, durationRestThreshold: 0.0001 });
  expect(stretched.getDurationInFrames({ fps })).toBe(45);
  expect(stretched.getProgress({ frame: 45, fps })).toBeGreaterThan(0.9999);
});

test('random is fixed by its seed, and evenly spread', () => {
  expect(random('star')).toBe(random('star'));
  const values = frames(1000).map((seed) => random(seed));
  expect(new Set(values).size).toBe(1000);
  expect(values.filter((value) => value >= 0 && value < 0.5).length / 1000).toBeCloseTo(0.5, 1);
});
