import { Clapperboard, FolderOpen } from 'lucide-react';
import { useEffect, useState } from 'react';
import { type Home, type ProjectSummary, routes } from '../../api.ts';
import { Empty } from '../kit/empty.tsx';
import { Logo } from '../kit/logo.tsx';
import { ThemeSwitch } from '../kit/theme-switch.tsx';
import { clock } from '../kit/wording.ts';
import { request } from '../state/request.ts';
import { toastError } from '../state/toasts.ts';
import { NewProject, projectUrl } from './new-project.tsx';

export function HomePage({ home }: { home: Home }) {
  const [projects, setProjects] = useState(home.projects);
  useEffect(() => {
    const done = new AbortController();
    const refresh = () => request<Home>(routes.home).then((now) => setProjects(now.projects), toastError);
    addEventListener('focus', refresh, done);
    addEventListener('pageshow', ({ persisted }) => persisted && refresh(), done);
    return () => done.abort();
  }, []);
  return (
    <div className="home">
      <header className="top-bar">
        <Logo />
        <b>Scenewright</b>
        <span className="push" />
        <ThemeSwitch />
      </header>
      <main>
        <h1>What do you want to explain?</h1>
        <NewProject home={home} />
        <section className="stack" aria-labelledby="projects">
          <div className="row">
            <h2 id="projects">Projects</h2>
            <code className="push muted">outputs/</code>
          </div>
          {projects.length === 0 ? (
            <Empty icon={FolderOpen} title="No projects yet">
              Videos that you make here or on the command line appear in this list.
            </Empty>
          ) : (
            <ul className="projects">
              {projects.map((project) => (
                <ProjectCard key={project.id} project={project} />
              ))}
            </ul>
          )}
        </section>
      </main>
    </div>
  );
}

function ProjectCard({ project }: { project: ProjectSummary }) {
  const { id, title, scenes, durationMs, modifiedMs, posterUrl, isBusy } = project;
  const [isBroken, setIsBroken] = useState(false);
  const changed = new Date(modifiedMs).toLocaleString('en', {
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
  });
  return (
    <li>
      <a href={projectUrl(id)}>
        <span className="poster">
          {posterUrl && !isBroken ? (
            <img src={posterUrl} alt="" loading="lazy" onError={() => setIsBroken(true)} />
          ) : (
            <Clapperboard />
          )}
          {(isBusy || durationMs > 0) && (
            <span className="length figures">{isBusy ? 'In progress' : clock(durationMs)}</span>
          )}
        </span>
        <b className="clip" dir="auto">
          {title}
        </b>
        <span className="hint clip">
          {['Not made yet', '1 scene'][scenes] ?? `${scenes} scenes`} · {changed}
        </span>
      </a>
    </li>
  );
}
