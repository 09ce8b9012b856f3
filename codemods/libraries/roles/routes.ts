export type RouteRole = RouteTagRole | RouteTableRole | RouteMakerRole | AddressReadRole;

/** A tag whose attributes describe a route, and whose children are the routes below it. */
export interface RouteTagRole {
  readonly is: 'route-tag';
}

/** Its first argument is a list of routes, each with those below it as `children`. */
export interface RouteTableRole {
  readonly is: 'route-table';
}

/** Its first argument describes one route. */
export interface RouteMakerRole {
  readonly is: 'route-maker';
  /** The call that gave this function has the route's whole path as its argument. */
  readonly afterPath?: true;
}

/** It gives a part of the current address, and does nothing else. */
export interface AddressReadRole {
  readonly is: 'address-read';
}
