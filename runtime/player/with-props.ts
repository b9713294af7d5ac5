import type { Show } from '../../formats/live-protocol.ts';

/** A show with a Player's props laid over those that it was published with. */
export function withProps(show: Show, props: Record<string, unknown>): Show {
  return { ...show, plan: { ...show.plan, props: { ...show.plan.props, ...props } } };
}
