import { MapCountry, MapMarker, MapRoute, type Place, WorldMap } from 'scenewright/runtime';

const london: Place = [-0.13, 51.51];
const tokyo: Place = [139.69, 35.69];

const camera = [
  { at: 0, value: { center: [10, 35] as Place } },
  { at: 4500, value: { center: [85, 50] as Place } },
];

export default function Globe() {
  return (
    <div className="flex h-full w-full items-center justify-between bg-background px-[100px]">
      <div className="w-[620px]">
        <h1 className="font-heading text-[92px] font-bold leading-[1.05] text-text">The short way is north</h1>
        <p className="mt-8 text-[42px] leading-snug text-muted">
          From London to Tokyo, a great circle crosses the Arctic.
        </p>
      </div>
      <WorldMap projection="globe" width={1080} height={1080} camera={camera}>
        <MapCountry name="United Kingdom" />
        <MapCountry name="Japan" at={4000} />
        <MapRoute through={[london, tokyo]} curve="straight" color="muted" width={4} dashed />
        <MapMarker place={london} label="London" side="bottom" />
        <MapMarker place={tokyo} label="Tokyo" side="bottom" at={3800} />
        <MapRoute
          through={[london, tokyo]}
          progress={[
            { at: 500, value: 0 },
            { at: 4500, value: 1 },
          ]}
        >
          <svg viewBox="0 0 24 24" className="size-[56px] fill-accent stroke-surface">
            <path d="M12 2l8 19-8-4.5L4 21z" strokeLinejoin="round" />
          </svg>
        </MapRoute>
      </WorldMap>
    </div>
  );
}
