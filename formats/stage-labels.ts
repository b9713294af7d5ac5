/** What a user is told while each stage runs. */
export const STAGE_LABELS: Record<string, string> = {
  writer: 'Writing the script',
  revise: 'Planning the change',
  assets: 'Finding and drawing pictures',
  script: 'Reading the script',
  direction: 'Directing',
  voice: 'Speaking',
  design: 'Speaking and designing',
  scenes: 'Making scenes',
  bundle: 'Bundling',
  record: 'Recording',
  join: 'Joining',
  encode: 'Encoding',
  check: 'Checking',
  judge: 'Asking the judge',
  sheet: 'Drawing the contact sheet',
  inspect: 'Looking for tools',
};
