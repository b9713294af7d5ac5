import { routes, type Session } from '../../api.ts';
import { currentSession, useEditor } from './editor.ts';
import { problemOf, request, UNREACHABLE } from './request.ts';
import { toast, toastError } from './toasts.ts';

const RETRY_MS = 1000;
const told = new Set<string>();

/** Keeps the store's session up to date for as long as the page is open, through any loss of the connection. */
export function followSession(id: string): void {
  const events = new EventSource(routes.events(id));
  let isFirst = true;
  events.onmessage = ({ data }) => {
    // A server that was started again counts from the beginning.
    accept(JSON.parse(data), isFirst);
    if (isFirst) useEditor.setState({ isConnected: true, refusal: undefined });
    isFirst = false;
  };
  events.onerror = async () => {
    events.close();
    const problem = await request(routes.session(id)).then(() => undefined, problemOf);
    if (problem && problem !== UNREACHABLE) return useEditor.setState({ refusal: problem });
    useEditor.setState({ isConnected: false });
    setTimeout(() => followSession(id), RETRY_MS);
  };
}

/** Makes a request that is answered with the session. */
export async function change(route: (id: string) => string, body: object = {}, method?: string): Promise<Session> {
  const session = await request<Session>(route(currentSession().id), body, method);
  accept(session);
  return session;
}

export const cancelJob = () => change(routes.cancel).catch(toastError);
export const resumeJob = () => change(routes.resume).catch(toastError);

/** The session's notices and its last job's, each once. */
export function noticesOf({ notices, job }: Session) {
  return [...new Map([...notices, ...(job?.notices ?? [])].map((notice) => [notice.message, notice])).values()];
}

function accept(session: Session, isFresh = false): void {
  const last = useEditor.getState().session;
  if (last && !isFresh && last.serial >= session.serial) return;
  useEditor.setState({ session });
  for (const { level, message } of noticesOf(session)) {
    if (!told.has(message)) toast(level, message);
    told.add(message);
  }
}
