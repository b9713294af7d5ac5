import './no-eval.ts';
import { Unplug } from 'lucide-react';
import { createRoot } from 'react-dom/client';
import { type Home, routes } from '../api.ts';
import { Editor } from './editor/editor.tsx';
import { followExports } from './export/exporting.ts';
import { HomePage } from './home/home-page.tsx';
import { Empty } from './kit/empty.tsx';
import { ToastList } from './kit/toast-list.tsx';
import { Tooltip } from './kit/tooltip.tsx';
import { problemOf, request } from './state/request.ts';
import { followSession } from './state/session.ts';
import { startTheme } from './state/theme.ts';

/** Going between the list and a project loads the page anew, so the stores only ever hold one project. */
async function page() {
  const home = await request<Home>(routes.home);
  const id = home.opened ?? new URLSearchParams(location.search).get('project');
  if (id === null) return <HomePage home={home} />;
  followExports();
  followSession(id);
  return <Editor hasHome={home.opened === undefined} />;
}

function failure(error: unknown) {
  const retry = (
    <a className="button" href={location.href}>
      Try again
    </a>
  );
  return (
    <main className="alone">
      <Empty icon={Unplug} title="The studio can’t start" action={retry}>
        {problemOf(error).message}
      </Empty>
    </main>
  );
}

startTheme();
createRoot(document.getElementById('studio') as HTMLElement).render(
  <>
    {await page().catch(failure)}
    <ToastList />
    <Tooltip />
  </>,
);
