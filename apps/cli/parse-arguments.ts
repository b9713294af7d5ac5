import { Command, CommanderError, Option } from 'commander';
import { packageVersion } from '../../capture/package-version.ts';
import { InputError } from '../../formats/errors.ts';
import { readFlag } from '../../pipeline/options/option.ts';
import type { CommandDefinition } from './command.ts';
import { commands } from './commands.ts';

export type Request =
  | { command: CommandDefinition; input: string; options: Record<string, unknown> }
  /** Help or the version. */
  | { text: string };

function readInput(definition: CommandDefinition, words: string[]): string {
  const { name, input, example, isInputOptional, takesWords, second } = definition;
  const usage = `For example: scenewright ${example}`;
  if (!input && words.length > 0) throw new InputError('bad-usage', `${name} takes no argument.`);
  if (input && !isInputOptional && words.length === 0)
    throw new InputError('bad-usage', `${name} needs ${input}. ${usage}`);
  if (takesWords) return words.join(' ');
  if (second && words.length > 2) {
    throw new InputError('bad-usage', `Put quotes around the ${second.name}. ${usage}`);
  }
  if (!second && words.length > 1) {
    const message = `${name} takes one argument, ${input}, but got ${words.length}. Put quotes around a prompt, or a name with spaces.`;
    throw new InputError('bad-usage', message);
  }
  return words[0] ?? '';
}

function addCommand(program: Command, definition: CommandDefinition, choose: (request: Request) => void): void {
  const command = program.command(definition.name).description(definition.description).allowExcessArguments();
  const input = definition.isInputOptional ? '[input]' : '<input>';
  if (definition.input) command.argument('[input]', definition.input).usage(`${input} [options]`);
  const { second } = definition;
  if (second) command.argument(`[${second.name}]`, second.description).usage(`<input> [${second.name}] [options]`);
  const flags = Object.entries(definition.options).map(([name, option]) => {
    const flag = new Option(option.flag, option.description);
    if (flag.required) {
      flag.argParser((text, earlier) => {
        // Commander would take the next flag for this one's value.
        if (/^(--[a-z]|-[a-z]$)/.test(text))
          throw new InputError('bad-option', `${flag.long} needs a value, but ${text} follows it.`);
        const value = readFlag(option, text);
        if (!option.repeats) return value;
        return Array.isArray(value) ? [earlier ?? [], value].flat() : Object.assign({}, earlier, value);
      });
    }
    command.addOption(flag);
    if (option.opposite) command.option(option.opposite.flag, option.opposite.description);
    return [name, flag.attributeName()] as const;
  });
  command.option('--json', 'print the result as one JSON document');
  command.addHelpText('after', `\nExample:\n  scenewright ${definition.example}`);
  command.action(() => {
    const options = Object.fromEntries(flags.map(([name, attribute]) => [name, command.getOptionValue(attribute)]));
    if (second) options[second.name] = command.args[1];
    choose({ command: definition, input: readInput(definition, command.args), options });
  });
}

/** Throws an `InputError` for bad usage, and prints nothing. */
export function parseArguments(args: string[]): Request {
  let text = '';
  let request: Request | undefined;
  const collect = (part: string) => {
    text += part;
  };
  const program = new Command('scenewright')
    .description('Turns a prompt or a script into a narrated explainer video.')
    .version(packageVersion())
    .exitOverride()
    .configureOutput({ writeOut: collect, writeErr: collect })
    .configureHelp({ subcommandTerm: (command) => `${command.name()} ${command.usage().replace(/ ?\[options\]/, '')}` })
    .addHelpText('after', '\nExample:\n  scenewright make lesson.md');
  for (const definition of commands) {
    addCommand(program, definition, (chosen) => {
      request = chosen;
    });
  }
  try {
    // `--json` may also come before the command.
    program.parse(args[0] === '--json' ? args.slice(1) : args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.code === 'commander.help' && error.exitCode !== 0) {
      throw new InputError('bad-usage', `Give a command.\n\n${text.trimEnd()}`);
    }
    if (error.exitCode !== 0) {
      const cause = error.message.replace(/^error: (.)/, (_, first: string) => first.toUpperCase());
      const sentence = cause.replace(/\n\((.*)\)$|$/, (_, hint?: string) => (hint ? `. ${hint}` : '.'));
      const name = args.find((word) => commands.some((command) => command.name === word));
      throw new InputError('bad-usage', `${sentence} See: scenewright ${name ? `${name} ` : ''}--help`);
    }
  }
  return request ?? { text: text.trimEnd() };
}
