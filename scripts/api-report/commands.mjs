/** One line for each command, argument and flag below a `commander` command. */
export function describeCommand(command, words = []) {
  const path = [...words, command.name()];
  const args = command.registeredArguments.map((argument) => {
    const name = argument.name() + (argument.variadic ? '...' : '');
    return argument.required ? `<${name}>` : `[${name}]`;
  });
  return [
    [...path, ...args].join(' '),
    ...command.options.map((option) => `  ${describeOption(option)}`),
    ...command.commands.flatMap((below) => describeCommand(below, path)),
  ];
}

function describeOption({ flags, argChoices, defaultValue }) {
  const choices = argChoices ? `: ${argChoices.join(' | ')}` : '';
  return flags + choices + (defaultValue === undefined ? '' : ` = ${JSON.stringify(defaultValue)}`);
}
