import { visitServerFields } from '../../binding/claims.js';
import { coordinateOfStep } from '../../binding/fields.js';
import { readsOf, type Read } from '../../binding/types.js';
import type { MigrationSettings } from '../../project/settings/types.js';
import { locationIn } from '../locations.js';
import type { Finding, OpenFinding, OpenPointRule } from '../types.js';
import { ACCEPT } from '../wording.js';

export const pageSize: OpenPointRule = {
  code: 'page-size',
  inUnit: (unit, { project }) =>
    readsOf(unit).flatMap((read) => assumedSize(read, project.settings)),
  inQuery: ({ records }, { project }) =>
    records.flatMap((record) => assumedSize(record, project.settings)),
  inField({ field }, { project: { schema, settings, directory }, mapping }) {
    const found: OpenFinding[] = [];
    visitServerFields(schema, field, (type, { name, args }) => {
      const first = args.find((argument) => argument.name.value === 'first')?.value;
      if (first?.kind !== 'Int' || mapping.entry(type.name, name.value).connection !== 'whole')
        return;
      const coordinate = `${type.name}.${name.value}`;
      if (isChosen(settings, coordinate, first.text) || isInHint(settings, name.value, first.text))
        return;
      found.push(
        finding(
          coordinate,
          first.text,
          locationIn(directory, field.file, name.start, name.value.length),
        ),
      );
    });
    return found;
  },
};

function assumedSize(
  { connection, steps, path }: Pick<Read, 'connection' | 'steps' | 'path'>,
  settings: MigrationSettings,
): OpenFinding[] {
  const step = steps.at(-1)!;
  const coordinate = coordinateOfStep(step);
  const isAssumed =
    connection && !/\b(first|last)\s*:/.test(step.args) && !settings.pageSizes.has(coordinate);
  return isAssumed ? [finding(coordinate, String(settings.pageSize), path)] : [];
}

/** A literal that was written before the hint has the default size. */
function isChosen(
  { pageSizes, pageSize }: MigrationSettings,
  coordinate: string,
  size: string,
): boolean {
  return (
    pageSizes.has(coordinate) && [pageSizes.get(coordinate), pageSize].map(String).includes(size)
  );
}

function isInHint({ fields, roots }: MigrationSettings, field: string, size: string): boolean {
  const paths = [
    ...fields.values(),
    ...[...roots.values()].flatMap(({ records }) => Object.values(records)),
  ];
  return paths.some((path) =>
    new RegExp(`\\b${field}\\s*\\([^)]*\\bfirst\\s*:\\s*${size}\\b`).test(path),
  );
}

function finding(subject: string, size: string, at: Finding['at']): OpenFinding {
  return {
    subject,
    at,
    message: `REST gives all of \`${subject}\`, and the query asks for the first ${size}.`,
    remedy: `Set its size under "pageSizes" and in the literal, or paginate. If that is always enough, ${ACCEPT}.`,
  };
}
