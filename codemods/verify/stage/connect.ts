type Props = Readonly<Record<string, unknown>>;
type MapState = (state: unknown, ownProps: Props) => Props | MapState;

interface ReactRedux {
  connect(mapState?: MapState | null, ...rest: unknown[]): unknown;
}

/** The records of the case on the page, and the `mapStateToProps` that was the first to see them. */
export interface Loan {
  readonly records: readonly Props[];
  borrower?: MapState;
}

/**
 * React Redux, in which the records that a connected component is rendered with win over those of
 * its `mapStateToProps`. It spares the setup module from rebuilding the app's normalized state.
 */
export function lendingRecords(original: unknown, current: () => Loan | undefined): unknown {
  const redux = original as ReactRedux;

  function lending(mapState: MapState, identity: MapState): MapState {
    return (state, ownProps) => {
      const mapped = mapState(state, ownProps);
      if (typeof mapped === 'function') return lending(mapped, identity);
      const loan = current();
      const records = loan?.records.find((each) =>
        Object.entries(each).every(([prop, record]) => ownProps[prop] === record),
      );
      if (!loan || !records || (loan.borrower ??= identity) !== identity) return mapped;
      return { ...mapped, ...records };
    };
  }

  const connect: ReactRedux['connect'] = (mapState, ...rest) =>
    redux.connect(typeof mapState === 'function' ? lending(mapState, mapState) : mapState, ...rest);
  return { ...redux, __esModule: true, connect };
}
