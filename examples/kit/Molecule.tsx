import { spring, ThreeCanvas, useCurrentFrame, useScene } from 'scenewright/runtime';
import { Quaternion, Vector3 } from 'three';

const UP = new Vector3(0, 1, 0);
const BOND = 1.7;
const corners = [
  [0, 1, 0],
  [0.943, -0.333, 0],
  [-0.471, -0.333, 0.816],
  [-0.471, -0.333, -0.816],
];
const turns = corners.map((corner) => new Quaternion().setFromUnitVectors(UP, new Vector3(...corner).normalize()));

function Atom({ radius, color, y = 0 }: { radius: number; color: string; y?: number }) {
  return (
    <mesh position-y={y} castShadow>
      <sphereGeometry args={[radius, 48, 32]} />
      <meshPhongMaterial color={color} shininess={60} />
    </mesh>
  );
}

export default function Molecule() {
  const frame = useCurrentFrame();
  const { fps, style } = useScene();
  return (
    <div className="flex h-full w-full items-center justify-between bg-background px-[120px]">
      <div className="w-[640px]">
        <h1 className="font-heading text-[110px] font-bold text-text">Methane</h1>
        <p className="mt-6 text-[44px] leading-snug text-muted">Four bonds push as far apart as they can: 109.5°.</p>
      </div>
      <ThreeCanvas width={1000} height={1000} camera={{ position: [0, 2.2, 9], fov: 34 }} shadows>
        <hemisphereLight args={['#ffffff', style.palette.line, 1.9]} />
        <directionalLight position={[1, 9, 3]} intensity={2} castShadow shadow-radius={6} />
        <group rotation-y={(frame / fps) * 0.7 + 0.5} position-y={0.1}>
          <Atom radius={0.75} color={style.palette.primary} />
          {turns.map((turn, index) => (
            <group key={index} quaternion={turn} scale={0.3 + 0.7 * spring({ frame: frame - index * 5, fps })}>
              <mesh position-y={BOND / 2} castShadow>
                <cylinderGeometry args={[0.11, 0.11, BOND, 24]} />
                <meshPhongMaterial color={style.palette.line} />
              </mesh>
              <Atom radius={0.45} color={style.palette.accent} y={BOND} />
            </group>
          ))}
        </group>
        <mesh rotation-x={-Math.PI / 2} position-y={-1.7} receiveShadow>
          <circleGeometry args={[3.2]} />
          <shadowMaterial opacity={0.13} />
        </mesh>
      </ThreeCanvas>
    </div>
  );
}
