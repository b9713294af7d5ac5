import { InputError } from '../../formats/errors.ts';

const HOST = /^(\*\.)?[a-z\d-]+(\.[a-z\d-]+)*(:\d+)?$/i;

export function checkHosts(allowHosts: string[]): void {
  const bad = allowHosts.find((host) => !HOST.test(host));
  if (bad === undefined) return;
  throw new InputError(
    'bad-option',
    `"${bad}" is not a host. Give --allow-host a name such as example.org, with no path.`,
  );
}

/** The content security policy of a page that plays scenes: its own host, and those that the user allowed. */
export function scenePolicy(allowHosts: string[]): string {
  checkHosts(allowHosts);
  const sources = ["'self' data: blob: 'unsafe-inline' 'unsafe-eval'", ...allowHosts].join(' ');
  return `default-src ${sources}; form-action 'none'`;
}
