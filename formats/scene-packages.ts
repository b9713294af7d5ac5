/** The packages that a scene may import, each with the module of the stage's bundle that stands for it. */
export const SCENE_PACKAGES: Readonly<Record<string, string>> = {
  react: 'react',
  'react/jsx-runtime': 'jsx-runtime',
  'react-dom': 'react-dom',
  'framer-motion': 'motion',
  'motion/react': 'motion',
  'scenewright/runtime': 'runtime',
};
