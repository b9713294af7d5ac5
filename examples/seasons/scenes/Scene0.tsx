import React from 'react';
import { Actor, Asset, Backdrop, Emblem, Path, Shape, Text } from 'scenewright/runtime';

interface SceneProps {
  currentTime: number;
}

const earthActions: React.ComponentProps<typeof Actor>['actions'] = [
  { do: 'move', at: 0, durationMs: 1400, to: { x: 1555, y: 518 }, bend: -0.2 },
];

const Stars01 = React.memo(function Stars01() {
  return (
    <Actor id="stars0-1" kind="shape" x={1002} y={53} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars02 = React.memo(function Stars02() {
  return (
    <Actor id="stars0-2" kind="shape" x={90} y={17} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars03 = React.memo(function Stars03() {
  return (
    <Actor id="stars0-3" kind="shape" x={1706} y={64} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars04 = React.memo(function Stars04() {
  return (
    <Actor id="stars0-4" kind="shape" x={1353} y={28} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars05 = React.memo(function Stars05() {
  return (
    <Actor id="stars0-5" kind="shape" x={588} y={14} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars06 = React.memo(function Stars06() {
  return (
    <Actor id="stars0-6" kind="shape" x={326} y={30} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars07 = React.memo(function Stars07() {
  return (
    <Actor id="stars0-7" kind="shape" x={1873} y={39} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars08 = React.memo(function Stars08() {
  return (
    <Actor id="stars0-8" kind="shape" x={773} y={59} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars09 = React.memo(function Stars09() {
  return (
    <Actor id="stars0-9" kind="shape" x={1156} y={36} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars010 = React.memo(function Stars010() {
  return (
    <Actor id="stars0-10" kind="shape" x={1550} y={34} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars011 = React.memo(function Stars011() {
  return (
    <Actor id="stars0-11" kind="shape" x={446} y={34} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars012 = React.memo(function Stars012() {
  return (
    <Actor id="stars0-12" kind="shape" x={1270} y={73} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars013 = React.memo(function Stars013() {
  return (
    <Actor id="stars0-13" kind="shape" x={676} y={22} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars014 = React.memo(function Stars014() {
  return (
    <Actor id="stars0-14" kind="shape" x={186} y={40} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars015 = React.memo(function Stars015() {
  return (
    <Actor id="stars0-15" kind="shape" x={885} y={45} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars0 = React.memo(function Stars0() {
  return (
    <Actor id="stars0" kind="group" x={960} y={45} width={1860} height={70}>
      <Stars01 />
      <Stars02 />
      <Stars03 />
      <Stars04 />
      <Stars05 />
      <Stars06 />
      <Stars07 />
      <Stars08 />
      <Stars09 />
      <Stars010 />
      <Stars011 />
      <Stars012 />
      <Stars013 />
      <Stars014 />
      <Stars015 />
    </Actor>
  );
});

const Stars11 = React.memo(function Stars11() {
  return (
    <Actor id="stars1-1" kind="shape" x={707} y={980} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars12 = React.memo(function Stars12() {
  return (
    <Actor id="stars1-2" kind="shape" x={1833} y={1039} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars13 = React.memo(function Stars13() {
  return (
    <Actor id="stars1-3" kind="shape" x={1240} y={997} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars14 = React.memo(function Stars14() {
  return (
    <Actor id="stars1-4" kind="shape" x={306} y={1015} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars15 = React.memo(function Stars15() {
  return (
    <Actor id="stars1-5" kind="shape" x={941} y={889} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars16 = React.memo(function Stars16() {
  return (
    <Actor id="stars1-6" kind="shape" x={1527} y={1051} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars17 = React.memo(function Stars17() {
  return (
    <Actor id="stars1-7" kind="shape" x={39} y={929} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars18 = React.memo(function Stars18() {
  return (
    <Actor id="stars1-8" kind="shape" x={1534} y={870} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars19 = React.memo(function Stars19() {
  return (
    <Actor id="stars1-9" kind="shape" x={537} y={1037} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars110 = React.memo(function Stars110() {
  return (
    <Actor id="stars1-10" kind="shape" x={1783} y={874} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars111 = React.memo(function Stars111() {
  return (
    <Actor id="stars1-11" kind="shape" x={340} y={864} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars112 = React.memo(function Stars112() {
  return (
    <Actor id="stars1-12" kind="shape" x={855} y={1030} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars113 = React.memo(function Stars113() {
  return (
    <Actor id="stars1-13" kind="shape" x={1313} y={864} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars114 = React.memo(function Stars114() {
  return (
    <Actor id="stars1-14" kind="shape" x={1133} y={867} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars115 = React.memo(function Stars115() {
  return (
    <Actor id="stars1-15" kind="shape" x={524} y={917} width={6} height={6} opacity={0.55} scenery>
      <Shape shape="circle" color="#c9d3ff" />
    </Actor>
  );
});

const Stars1 = React.memo(function Stars1() {
  return (
    <Actor id="stars1" kind="group" x={960} y={960} width={1860} height={200}>
      <Stars11 />
      <Stars12 />
      <Stars13 />
      <Stars14 />
      <Stars15 />
      <Stars16 />
      <Stars17 />
      <Stars18 />
      <Stars19 />
      <Stars110 />
      <Stars111 />
      <Stars112 />
      <Stars113 />
      <Stars114 />
      <Stars115 />
    </Actor>
  );
});

const Orbit = React.memo(function Orbit() {
  return (
    <Path
      id="orbit"
      path={{ kind: 'elliptical', center: { x: 941, y: 518 }, radiusX: 614, radiusY: 259 }}
      dashed
      color="#7f8cc9"
      thickness={4}
      overlap
    />
  );
});

const Sun = React.memo(function Sun() {
  return (
    <Actor id="sun" kind="icon" x={960} y={518} width={432} height={432} overlap>
      <Emblem icon="fluent-emoji-flat:sun" />
    </Actor>
  );
});

const Earth = React.memo(function Earth() {
  return (
    <Actor id="earth" kind="asset" x={1380} y={699} width={432} height={432} overlap actions={earthActions}>
      <Asset width={432} height={432} src="assets/tilted-earth.svg" />
    </Actor>
  );
});

const Gap = React.memo(function Gap() {
  return (
    <Path
      id="gap"
      path={{ kind: 'linear', from: { x: 1165, y: 518 }, to: { x: 1368, y: 518 } }}
      arrow="both"
      color="#ffffff"
      thickness={6}
      enter={{ at: 'Sun', durationMs: 500 }}
    />
  );
});

const Closest = React.memo(function Closest() {
  return (
    <Actor id="closest" kind="text" x={1262} y={455} width={200} height={70} enter={{ at: 'closest', durationMs: 500 }}>
      <Text text="Closest" role="body" color="#ffffff" />
    </Actor>
  );
});

const Jan = React.memo(function Jan() {
  return (
    <Actor id="jan" kind="text" x={1555} y={810} width={420} height={115} enter={{ at: 'January', durationMs: 500 }}>
      <Text text="January" role="title" color="#ffffff" />
    </Actor>
  );
});

const London = React.memo(function London() {
  return (
    <Actor
      id="london"
      kind="shape"
      x={1509}
      y={351}
      width={30}
      height={30}
      overlap
      enter={{ at: 'London', durationMs: 400, effect: 'pop' }}
    >
      <Shape shape="circle" color="#ffffff" />
    </Actor>
  );
});

const Face = React.memo(function Face() {
  return (
    <Actor
      id="face"
      kind="icon"
      x={1490}
      y={205}
      width={220}
      height={220}
      overlap
      enter={{ at: 'London', durationMs: 500 }}
      actions={[{ do: 'loop', at: 'London', effect: 'jiggle' }]}
    >
      <Emblem icon="fluent-emoji-flat:cold-face" />
    </Actor>
  );
});

const Name = React.memo(function Name() {
  return (
    <Actor id="name" kind="text" x={1235} y={175} width={260} height={80} enter={{ at: 'London', durationMs: 400 }}>
      <Text text="London" role="heading" color="#ffffff" />
    </Actor>
  );
});

/** Earth reaches its closest point in January, yet London shivers. */
const Scene0 = React.memo(function Scene0(_props: SceneProps) {
  return (
    <Backdrop color="#0d1440">
      <Stars0 />
      <Stars1 />
      <Orbit />
      <Sun />
      <Earth />
      <Gap />
      <Closest />
      <Jan />
      <London />
      <Face />
      <Name />
    </Backdrop>
  );
});

export default Scene0;
