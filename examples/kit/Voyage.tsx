import { MapCountry, MapMarker, MapRoute, type Place, WorldMap } from 'scenewright/runtime';

const lisbon: Place = [-9.14, 38.72];
const cape: Place = [18.47, -34.36];
const malindi: Place = [40.12, -3.22];
const calicut: Place = [75.78, 11.26];
const atlantic: Place[] = [
  [-18.5, 29],
  [-23.6, 15],
  [-19, 4],
  [-27, -10],
  [-24, -24],
  [-8, -33],
  [10, -35],
];
const coast: Place[] = [
  [21, -36.5],
  [28, -35],
  [37, -25],
  [41.8, -15],
];
const voyage = [lisbon, ...atlantic, ...coast, malindi, calicut];

const camera = [
  { at: 600, value: { fit: ['Portugal', 'Spain'] } },
  { at: 2200, value: { fit: voyage } },
];

export default function Voyage() {
  return (
    <WorldMap projection="mercator" camera={camera}>
      <MapCountry name="Portugal" />
      <MapCountry name="India" color="positive" at={5000} />
      <MapRoute
        through={voyage}
        progress={[
          { at: 1200, value: 0 },
          { at: 5200, value: 1 },
        ]}
        dashed
      />
      <MapMarker place={lisbon} label="Lisbon, 1497" side="left" />
      <MapMarker place={cape} label="Cape of Good Hope" side="bottom" at={3000} />
      <MapMarker place={malindi} label="Malindi" side="left" at={4000} />
      <MapMarker place={calicut} label="Calicut, 1498" side="right" at={5100} />
    </WorldMap>
  );
}
