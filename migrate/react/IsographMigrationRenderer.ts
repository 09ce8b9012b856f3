import type { ReactElement, ReactNode } from 'react';
import type { FieldReference } from '../../runtime/core/artifacts.js';
import { artifactValue } from '../../runtime/core/requests/loadArtifact.js';
import { readServerParam, type Read } from '../../runtime/core/reader/reader.js';
import type { ExtractProps } from '../../runtime/core/types.js';
import { useFieldElement } from '../../runtime/react/useFieldElement.js';
import { LegacyRecord } from '../legacy/LegacyRecord.js';
import { leafReference, rootAt } from '../legacy/reference.js';
import type { Given, LegacyInput, Prop } from '../types.js';

type Component = (props: never) => ReactNode | Promise<ReactNode>;

/** `children` may come as JSX children or among the `runtimeProps`. */
type OwnProps<Props> = Prop<
  'runtimeProps',
  Props extends unknown ? Omit<Props, 'children'> & Children<Props> : never
> &
  Children<Props>;

type Children<Props> = { readonly [Key in keyof Props & 'children']?: Props[Key] };

export type IsographMigrationRendererProps<Parameters extends object, Value extends Component> = {
  readonly field: FieldReference<Parameters, Value>;
  /** Stands in for the field's own `startUpdate`, in place of the context's write handlers. */
  readonly startUpdate?: (updater: (argument: { readonly updatableData: object }) => void) => void;
} & Given<LegacyInput<Parameters> & OwnProps<ExtractProps<Value>>>;

/** Renders a `@component` field over legacy data. It needs no provider and sends no request. */
export function IsographMigrationRenderer<Parameters extends object, Value extends Component>(
  props: IsographMigrationRendererProps<Parameters, Value>,
): ReactElement;
export function IsographMigrationRenderer(
  props: IsographMigrationRendererProps<object, (props: object) => ReactNode>,
): ReactElement {
  const { field, legacyData, migrationContext, parameters, runtimeProps, startUpdate, ...others } =
    props;
  const reference = leafReference(field, migrationContext, parameters);
  if (process.env.NODE_ENV !== 'production') {
    const { component, type, name } = artifactValue(reference.reader);
    if (!component) {
      throw new TypeError(
        `${type}.${name} is not a @component field, so it can't be rendered. ` +
          'Read it with useMigrationField, or add @component to it.',
      );
    }
  }
  return useFieldElement(reference, { ...runtimeProps, ...others }, props, (reading) => {
    // Where that is no record, the component gets the null, say, that the legacy one would have got.
    const root = rootAt(reference, legacyData);
    if (root instanceof LegacyRecord) root.startUpdate = startUpdate;
    return ((artifactValue(field).read as Read | undefined) ?? readServerParam)(reading);
  });
}
