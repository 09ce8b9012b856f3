import type { ClientField } from '../../components/literals.js';
import { locationIn } from '../locations.js';
import type { Facts, Location } from '../types.js';

/** Starts the comment by which a literal remembers what is not settled. */
export const OPEN_MARK = 'open point:';

/** What the comment on a line of a literal lists, such as `id-type` or `legacy-prop viewer`. */
export function marksAt({ file }: ClientField, position: number): string[] {
  const [line] = file.text.slice(position).match(/^.*/)!;
  return (
    line
      .split(`# ${OPEN_MARK}`)[1]
      ?.split(',')
      .map((each) => each.trim()) ?? []
  );
}

/** The names that a literal's first line lists under a code, each with the place to point at. */
export function namesMarked(
  code: string,
  field: ClientField,
  { project }: Facts,
): { name: string; at: Location }[] {
  const { file, literal } = field;
  return marksAt(field, literal.body.start).flatMap((mark) => {
    const [kind, name = ''] = mark.split(' ');
    return kind === code
      ? { name, at: locationIn(project.directory, file, literal.name.start, field.name.length) }
      : [];
  });
}
