import type { Agent, Designer, Director } from '../agents/stages.ts';
import { hashCode } from './files/hash-code.ts';

/** The agents that do a run's thinking. */
export interface Provider {
  name: string;
  usesModel: boolean;
  director: Director;
  designer: Designer;
}

/** A rule-based agent is known by its code, so it need not be loaded to tell that its results still stand. */
function lazyAgent<Input, Output>(id: string, load: () => Promise<Agent<Input, Output>>): Agent<Input, Output> {
  return { id, run: async (input, run) => (await load()).run(input, run) };
}

export function builtinProvider(): Provider {
  const id = hashCode('agents/builtin');
  return {
    name: 'builtin',
    usesModel: false,
    director: lazyAgent(id, async () => (await import('../agents/builtin/director.ts')).builtinDirector),
    designer: lazyAgent(id, async () => (await import('../agents/builtin/designer.ts')).builtinDesigner),
  };
}
