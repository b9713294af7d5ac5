import type { AgentName, Usage } from '../../formats/model-call.ts';
import type { Run } from '../../formats/progress.ts';

export type JsonSchema = Record<string, unknown>;

export interface ModelMessage {
  role: 'user' | 'assistant';
  text: string;
  /** PNG files, in user messages only. Large ones are scaled down. */
  images?: Uint8Array[];
  /** Stands for the images when a stored reply is looked up, since two renders of one scene may differ by a pixel. */
  imagesId?: string;
}

export interface ModelRequest {
  agent: AgentName;
  /** Names the call in the log and in `requests/`, such as `scene-2-designer-repair-1`. One request to a label in a run. */
  label: string;
  /** Long, and the same for each of an agent's calls, so that the vendor caches it. */
  system: string;
  /** Starts and ends with a user message. */
  messages: ModelMessage[];
  /** Asks for JSON. The model is shown the schema, and held to it only where the vendor can, so validate the reply. */
  schema?: JsonSchema;
  /** Thinking counts towards it. */
  maxTokens: number;
  /** Ask again even if an earlier run has the reply. */
  fresh?: boolean;
}

export interface ModelReply {
  /** Without thinking tags. Read it with `extractJson`, `extractCode` or `extractSvg`. */
  text: string;
  usage?: Usage;
  /** The reply came from the project's log, and cost nothing. */
  reused?: boolean;
}

/** `ask` throws the errors of `model-errors.ts`, or the signal's reason. */
export interface Model {
  /** The provider and the model's name, such as `anthropic/claude-opus-5-5`. */
  readonly id: string;
  ask(request: ModelRequest, run: Run): Promise<ModelReply>;
}
