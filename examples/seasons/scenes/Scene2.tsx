import React from 'react';
import { Actor, Asset, Backdrop, Emblem, Path, Shape, Text } from 'scenewright/runtime';

interface SceneProps {
  currentTime: number;
}

const beamFlowActions: React.ComponentProps<typeof Path>['actions'] = [
  { do: 'flow', at: 'Sunlight', color: '#fff6cf', size: 18, spacing: 90, speed: 420 },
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

const Beam = React.memo(function Beam() {
  return (
    <Actor
      id="beam"
      kind="shape"
      x={1290}
      y={344}
      width={920}
      height={70}
      opacity={0.6}
      scenery
      enter={{ at: 'Sunlight', durationMs: 900, effect: 'grow-left' }}
    >
      <Shape shape="rectangle" color="#ffd95e" />
    </Actor>
  );
});

const BeamFlow = React.memo(function BeamFlow() {
  return (
    <Path
      id="beamFlow"
      path={{ kind: 'linear', from: { x: 1750, y: 344 }, to: { x: 830, y: 344 } }}
      color="#fff6cf"
      thickness={8}
      opacity={0}
      overlap
      actions={beamFlowActions}
    />
  );
});

const Sun = React.memo(function Sun() {
  return (
    <Actor
      id="sun"
      kind="icon"
      x={2070}
      y={504}
      width={1300}
      height={1300}
      scenery
      carried={{ at: 400, x: 960, y: 518, scale: 0.332 }}
    >
      <Emblem icon="fluent-emoji-flat:sun" />
    </Actor>
  );
});

const Earth = React.memo(function Earth() {
  return (
    <Actor
      id="earth"
      kind="asset"
      x={576}
      y={504}
      width={850}
      height={850}
      overlap
      carried={{ at: 400, x: 327, y: 518, scale: 0.508 }}
    >
      <Asset width={850} height={850} src="assets/tilted-earth.svg" />
    </Actor>
  );
});

const North = React.memo(function North() {
  return (
    <Actor
      id="north"
      kind="shape"
      x={576}
      y={504}
      width={680}
      height={680}
      rotation={23.5}
      opacity={0.22}
      scenery
      enter={{ at: "London's", durationMs: 500, effect: 'fade' }}
    >
      <Shape shape="sector" degrees={180} color="#fff6cf" />
    </Actor>
  );
});

const Rim = React.memo(function Rim() {
  return (
    <Path
      id="rim"
      path={{ kind: 'circular', center: { x: 576, y: 504 }, startAngle: -66.5, sweep: 180, radius: 340 }}
      color="#ffd95e"
      thickness={9}
      overlap
      enter={{ at: "London's", durationMs: 700 }}
    />
  );
});

const Night = React.memo(function Night() {
  return (
    <Actor
      id="night"
      kind="shape"
      x={576}
      y={504}
      width={680}
      height={680}
      rotation={270}
      opacity={0.45}
      scenery
      enter={{ at: "London's", durationMs: 500, effect: 'fade' }}
    >
      <Shape shape="sector" degrees={180} color="#050a26" />
    </Actor>
  );
});

const Month = React.memo(function Month() {
  return (
    <Actor id="month" kind="text" x={230} y={130} width={240} height={115} enter={{ at: 'June', durationMs: 500 }}>
      <Text text="June" role="title" color="#ffffff" />
    </Actor>
  );
});

const Patch = React.memo(function Patch() {
  return (
    <Path
      id="patch"
      path={{ kind: 'circular', center: { x: 576, y: 504 }, startAngle: 55, sweep: 13.4, radius: 340 }}
      color="#ff9a3d"
      thickness={40}
      overlap
      enter={{ at: 'heats', durationMs: 500 }}
    />
  );
});

const London = React.memo(function London() {
  return (
    <Actor
      id="london"
      kind="shape"
      x={876}
      y={344}
      width={26}
      height={26}
      overlap
      enter={{ at: "London's", durationMs: 400, effect: 'pop' }}
    >
      <Shape shape="circle" color="#ffffff" />
    </Actor>
  );
});

const Name = React.memo(function Name() {
  return (
    <Actor id="name" kind="text" x={1020} y={255} width={260} height={80} enter={{ at: "London's", durationMs: 500 }}>
      <Text text="London" role="heading" color="#ffffff" />
    </Actor>
  );
});

const Lean = React.memo(function Lean() {
  return (
    <Path
      id="lean"
      path={{ kind: 'linear', from: { x: 775, y: 115 }, to: { x: 960, y: 115 } }}
      arrow="end"
      color="#ffffff"
      thickness={8}
      enter={{ at: 'toward', durationMs: 500 }}
    />
  );
});

const Small = React.memo(function Small() {
  return (
    <Actor
      id="small"
      kind="text"
      x={1150}
      y={450}
      width={400}
      height={80}
      enter={{ at: 'small patch', durationMs: 500 }}
    >
      <Text text="Small patch" role="heading" color="#ff9a3d" />
    </Actor>
  );
});

const Season = React.memo(function Season() {
  return (
    <Actor id="season" kind="text" x={1200} y={770} width={560} height={180} enter={{ at: 'summer', durationMs: 400 }}>
      <Text text="Summer" role="display" color="#ff9a3d" />
    </Actor>
  );
});

/** In June the north leans toward the Sun and a beam heats a small patch. */
const Scene2 = React.memo(function Scene2(_props: SceneProps) {
  return (
    <Backdrop color="#0d1440">
      <Stars0 />
      <Stars1 />
      <Beam />
      <BeamFlow />
      <Sun />
      <Earth />
      <North />
      <Night />
      <Rim />
      <Month />
      <Patch />
      <London />
      <Name />
      <Lean />
      <Small />
      <Season />
    </Backdrop>
  );
});

export default Scene2;
