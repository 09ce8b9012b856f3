import { cloneElement, createElement, forwardRef, version } from 'react';
import type {
  Component,
  ComponentProps,
  ComponentRef,
  ElementType,
  ForwardRefExoticComponent,
  JSX,
  PropsWithoutRef,
  ReactElement,
  RefAttributes,
} from 'react';
import type { FieldReference } from '../../runtime/core/artifacts.js';
import type { MigrationContext } from '../context.js';
import { useMigrationField } from './useMigrationField.js';

/** What React and its tools read off a component, and what every function has. */
const REACT_STATICS =
  /^(\$\$typeof|_(debugInfo|init|payload|source)|arguments|caller|(childC|c)ontextTypes?|compare|defaultProps|displayName|getDefaultProps|getDerivedStateFrom.*|length|name|propTypes|prototype|render|type)$/;

/** A class whose `getDerivedStateFromProps` has typed parameters is no `ElementType`. */
type ViewType = ElementType | (new (props: never) => Pick<Component, 'render'>);

type OwnProps<View> = View extends ElementType
  ? ComponentProps<View>
  : View extends new (props: never) => { props: infer Props }
    ? Props
    : never;

type ViewRef<View> = View extends ElementType
  ? ComponentRef<View>
  : View extends new (props: never) => infer Instance
    ? Instance
    : never;

type ViewProps<View> = PropsWithoutRef<JSX.LibraryManagedAttributes<View, OwnProps<View>>>;

type LegacyProps<Props, Named> = { [Key in keyof Props]: Key extends Named ? unknown : Props[Key] };

type Statics<View> = Omit<View, keyof ForwardRefExoticComponent<object> | 'prototype' | 'type'>;

type Callable<View, Props> = View extends { readonly $$typeof: symbol }
  ? ForwardRefExoticComponent<Props>
  : View extends (...args: never) => unknown
    ? ((props: Props) => ReactElement) & { displayName?: string }
    : ForwardRefExoticComponent<Props>;

export type WithLegacyData<View extends ViewType, Named> = Callable<
  View,
  LegacyProps<ViewProps<View>, Named> & RefAttributes<ViewRef<View>>
> &
  Statics<View>;

/**
 * Gives a migrated view its legacy shape back: each prop in `fields` takes legacy data, and reaches
 * the view as that client field's value.
 */
export function withLegacyData<View extends ViewType, Named extends string>(
  view: View,
  migrationContext: MigrationContext,
  fields: Readonly<Record<Named, FieldReference>>,
): WithLegacyData<View, Named> {
  const adapter: Adapter = {
    view: view as ElementType,
    migrationContext,
    fields: Object.entries(fields),
  };
  const leavesDefaults = ignoresDefaultProps(adapter.view);
  const { displayName, name } = view as { displayName?: string; name?: string };
  // Legacy code may call a function component, as `renderItem={Row}` does, so that has no hooks.
  const outer: { displayName?: string } =
    typeof view === 'function' && !view.prototype?.isReactComponent
      ? (((props: Props) =>
          createElement(hostFor(adapter), { ...props, legacyAdapter: adapter })) as object)
      : forwardRef((props: Props, ref) => useAdaptedView(adapter, props, ref));
  outer.displayName = displayName ?? `withLegacyData(${name || 'Component'})`;
  if (leavesDefaults) {
    // A getter, since the view may get its defaults after it is wrapped.
    Object.defineProperty(outer, 'defaultProps', {
      get: () => (view as Defaulted).defaultProps,
      set: (value) => ((view as Defaulted).defaultProps = value),
    });
  }
  hoistStatics(view, outer);
  return outer as WithLegacyData<View, Named>;
}

type Props = Record<string, unknown>;

interface Adapter {
  readonly view: ElementType;
  readonly migrationContext: MigrationContext;
  readonly fields: readonly (readonly [prop: string, field: FieldReference])[];
}

function useAdaptedView(
  { view, migrationContext, fields }: Adapter,
  given: Props,
  ref: unknown,
): ReactElement {
  const leavesDefaults = ignoresDefaultProps(view);
  const props = { ...given };
  for (const [name, field] of fields) {
    // A component always has the same number of fields, so the order of hooks is fixed.
    const value = useMigrationField(field, { legacyData: given[name], migrationContext });
    if (name in given && !(leavesDefaults && isDefault(view, name, given[name])))
      props[name] = value;
  }
  if (ref) props.ref = ref;
  // `createElement` would add the defaults, and `cloneElement` adds none.
  return leavesDefaults
    ? cloneElement({ ...createElement(view), props: {} }, props)
    : createElement(view, props);
}

const hosts: ElementType[] = [];

/**
 * The component that runs an adapter's hooks. Adapters with as many fields share one, so the type stays
 * the same when Fast Refresh runs a module again, and the view keeps its state.
 */
function hostFor({ fields }: Adapter): ElementType {
  return (hosts[fields.length] ??= forwardRef(({ legacyAdapter, ...given }: Props, ref) =>
    useAdaptedView(legacyAdapter as Adapter, given, ref),
  ));
}

interface Defaulted {
  defaultProps?: Record<string, unknown>;
}

/** From 19 on, a function's `defaultProps` apply only if its caller uses `createElement`, and not for JSX. */
function ignoresDefaultProps(view: ElementType): boolean {
  const { prototype } = view as { prototype?: { isReactComponent?: object } };
  return parseInt(version) >= 19 && typeof view !== 'string' && !prototype?.isReactComponent;
}

function isDefault(view: ElementType, name: string, value: unknown): boolean {
  return value === (view as Defaulted).defaultProps?.[name];
}

function hoistStatics(from: unknown, to: object): void {
  // Up the chain for a class's inherited statics. The built-in prototypes have `toString`.
  while (from && !{}.hasOwnProperty.call(from, 'toString')) {
    for (const key of Reflect.ownKeys(from)) {
      if ({}.hasOwnProperty.call(to, key) || REACT_STATICS.test(String(key))) continue;
      Object.defineProperty(to, key, Object.getOwnPropertyDescriptor(from, key)!);
    }
    from = Object.getPrototypeOf(from);
  }
}
