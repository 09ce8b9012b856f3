/** One line for each key that a JSON Schema allows, with its type and its default. */
export function describeKeys(schema, path = '', isRequired = false) {
  const below = (options) =>
    options.flatMap(({ properties = {}, required = [], additionalProperties, items }) => [
      ...Object.entries(properties).flatMap(([key, value]) =>
        describeKeys(value, path ? `${path}.${key}` : key, required.includes(key)),
      ),
      ...(typeof additionalProperties === 'object'
        ? describeKeys(additionalProperties, `${path}.*`)
        : []),
      ...(items ? describeKeys(items, `${path}[]`) : []),
    ]);
  const options = schema.anyOf ?? [schema];
  if (path === '') return below(options);

  const types = options.flatMap(
    (option) => option.enum?.map((value) => JSON.stringify(value)) ?? option.type ?? 'any',
  );
  const fallback = 'default' in schema ? ` = ${JSON.stringify(schema.default)}` : '';
  const line = `${path}: ${types.join(' | ')}${fallback}${isRequired ? ' (required)' : ''}`;
  return [line, ...below(options)];
}
