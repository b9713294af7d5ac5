import { counted } from '../../formats/counted.ts';
import type { Finding } from '../../formats/report.ts';
import { seconds } from '../../formats/seconds.ts';
import { displayPath, shellPath } from '../../pipeline/files/paths.ts';

const MOST_LISTED = 30;
const MOST_IN_SUMMARY = 3;

function count(findings: Finding[]): string {
  return (['error', 'warning'] as const)
    .map((severity) => [findings.filter((finding) => finding.severity === severity).length, severity] as const)
    .filter(([number]) => number > 0)
    .map(([number, severity]) => counted(number, severity))
    .join(' and ');
}

function placeOf({ scene, timeMs }: Finding): string {
  return `scene ${scene}${timeMs === null ? '' : ` at ${seconds(timeMs)}`}`;
}

/** What `check` prints. The numbers are those on the still. */
export function listFindings(findings: Finding[], still: string | undefined): string {
  if (findings.length === 0) return 'No findings.';
  const errorsFirst = findings.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const listed = new Set(errorsFirst.slice(0, MOST_LISTED));
  const entries = findings.flatMap((finding, index) => {
    if (!listed.has(finding)) return [];
    const { severity, rule, element, message, fix } = finding;
    const heading = `${index + 1}. ${severity} ${rule}, ${placeOf(finding)}${element ? `: ${element}` : ''}`;
    return [heading, `   ${message.replaceAll('\n', '\n   ')}`, ...(fix ? [`   Fix: ${fix}`] : [])];
  });
  const rest = findings.length > listed.size ? ` ${listed.size} are listed; --json has them all.` : '';
  return [...entries, '', `${count(findings)}.${rest}${still ? ` See ${displayPath(still)}` : ''}`].join('\n');
}

/** What `make` prints before the video's name. */
export function summarizeFindings(findings: Finding[], project: string): string {
  if (findings.length === 0) return '';
  const errors = findings.filter(({ severity }) => severity === 'error').slice(0, MOST_IN_SUMMARY);
  const lines = errors.map((finding) => `  ${finding.rule}, ${placeOf(finding)}: ${finding.message}\n`);
  return `The check found ${count(findings)}. For the list, run: scenewright check ${shellPath(project)}\n${lines.join('')}`;
}
