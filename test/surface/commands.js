import { isDeepStrictEqual } from 'node:util';

const valueOf = ({ required, optional }) =>
  required ? 'required' : optional ? 'optional' : 'none';

/** Each way to name a command of this commander program, with its arguments and flags. */
export function describeCommands(command, names = [command.name()]) {
  const slot = ({ variadic, argChoices, defaultValue }) => ({
    variadic: variadic || undefined,
    choices: argChoices,
    default: defaultValue,
  });
  const description = {
    arguments: command.registeredArguments.map((argument) => ({
      name: argument.name(),
      required: argument.required || undefined,
      ...slot(argument),
    })),
    flags: Object.fromEntries(
      command.options.flatMap((option) =>
        [option.long, option.short]
          .filter(Boolean)
          .map((flag) => [
            flag,
            { value: valueOf(option), required: option.mandatory || undefined, ...slot(option) },
          ]),
      ),
    ),
  };
  const below = command.commands.map((child) =>
    describeCommands(
      child,
      names.flatMap((name) => [child.name(), ...child.aliases()].map((word) => `${name} ${word}`)),
    ),
  );
  return Object.assign(Object.fromEntries(names.map((name) => [name, description])), ...below);
}

function slotFaults(was, is, place) {
  if (!was) return is.required ? [`${place} is new and required`] : [];
  if (!is) return [`${place} is gone`];
  const refused =
    is.choices && (was.choices ?? ['any value']).filter((one) => !is.choices.includes(one));
  return [
    is.required && !was.required && 'is now required',
    was.variadic && !is.variadic && 'no longer takes several values',
    was.value !== is.value && is.value !== 'optional' && 'takes its value differently',
    was.default !== undefined &&
      !isDeepStrictEqual(was.default, is.default) &&
      `no longer defaults to ${was.default}`,
    ...(refused ?? []).map((choice) => `no longer accepts ${choice}`),
  ].flatMap((fault) => (fault ? `${place} ${fault}` : []));
}

/** What a script that calls the recorded commands loses. */
export function compareCommands(recorded, present) {
  return Object.entries(recorded).flatMap(([name, was]) => {
    const is = present[name];
    if (!is) return [`${name} is gone`];
    return ['arguments', 'flags'].flatMap((kind) =>
      Object.keys({ ...was[kind], ...is[kind] }).flatMap((key) => {
        const [before, now] = [was[kind][key], is[kind][key]];
        return slotFaults(before, now, `${name} ${(before ?? now).name ?? key}`);
      }),
    );
  });
}
