import type { Designer } from '../stages.ts';

/** Designs a scene by rules, with no model. docs/builtin.md has the rules. */
export const builtinDesigner: Designer = {
  id: 'builtin-designer@4',
  looksBack: true,
  async run(input, run) {
    // The tagger takes a moment to load, which a run with nothing to design should not pay.
    const { designScene } = await import('./design-scene.ts');
    run.signal?.throwIfAborted();
    return designScene(input, run);
  },
};
