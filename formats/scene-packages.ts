/** The packages that a scene may import, each with the module of the stage's bundle that stands for it. */
export const SCENE_PACKAGES: Readonly<Record<string, string>> = {
  react: 'react',
  'react/jsx-runtime': 'jsx-runtime',
  'react-dom': 'react-dom',
  'framer-motion': 'motion',
  'motion/react': 'motion',
  'scenewright/runtime': 'runtime',
  three: 'three',
  'three/addons/loaders/GLTFLoader.js': 'three-gltf',
  '@react-three/fiber': 'three-fiber',
  zod: 'zod',
};

const kit = (names: string): string => `Import ${names} from "scenewright/runtime" instead.`;

/** For packages that people reach for, what does their job here. The first match counts. */
const STAND_INS: [RegExp, string][] = [
  [/^@remotion\/zod-types/, 'Import z from "zod", and use z.string() for a colour.'],
  [/fonts/, `Put the font file in the project. ${kit('loadFont')}`],
  [/lottie/, kit('Lottie')],
  [/mapbox|maplibre|leaflet|simple-maps|^d3-geo|topojson|^@turf\//, kit('WorldMap')],
  [/^(@remotion|@react-three)\/(three|fiber|drei)|^three\b/, kit('ThreeCanvas')],
  [/^(remotion|@remotion\/)/, `${kit('the same names')} A scene is its file's default export, with no Composition.`],
  [/^(@motion-canvas|@revideo)\//, kit('the timeline and its nodes')],
  [/^(gsap|animejs|react-spring|@react-spring\/|motion$)/, `Use "framer-motion", or the kit's interpolate and spring.`],
  [/katex|mathjax/, kit('Formula')],
  [/shiki|prism|highlight/, kit('Code')],
  [/^(d3|recharts|chart\.js|victory|@nivo\/|@visx\/)/, kit('Chart or Plot')],
  [/icons|lucide|iconify/, kit('Icon')],
];

/** What to do about an import of a package that scenes don't have. */
export function adviceOnPackage(name: string): string {
  const allowed = Object.keys(SCENE_PACKAGES).filter((known) => known !== 'react/jsx-runtime');
  return (
    STAND_INS.find(([pattern]) => pattern.test(name))?.[1] ??
    `The packages that a scene may import are ${allowed.join(', ')}.`
  );
}
