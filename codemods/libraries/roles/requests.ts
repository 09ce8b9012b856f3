export type HttpRole = RequestRole | PreparedRequestRole | ClientRole | EndpointsRole | SubmitRole;

/** It sends an HTTP request. The numbers are positions of arguments. */
export interface RequestRole {
  readonly is: 'request';
  /** A fixed method, or the argument that names it. Without one, the options do, or it is GET. */
  readonly method?: string | number;
  readonly url?: number;
  /** An object that may have the key `method`. */
  readonly options?: number;
  /** The options, with the key `url`, may also stand in the place of the URL. */
  readonly optionsFirst?: true;
  /** Another key of the options that may name the method. */
  readonly methodAlias?: string;
  /** The option whose function gets the response. That function may also be an argument. */
  readonly callback?: string;
}

/** It gives an object that `fetch` takes in place of its own arguments. */
export interface PreparedRequestRole extends Omit<RequestRole, 'is'> {
  readonly is: 'prepared-request';
}

/** It gives an HTTP client, which has the same functions as the export `like`. */
export interface ClientRole {
  readonly is: 'client';
  /** The module itself, unless given. */
  readonly like?: string;
  /** The keys of the first argument that lead to a start for each URL. */
  readonly baseUrl?: readonly string[];
}

/** It gives a client whose hooks and thunks are named after the endpoints that it defines. */
export interface EndpointsRole {
  readonly is: 'endpoints';
}

/** It hands a form to the action of a route. As a tag, it is such a form. */
export interface SubmitRole {
  readonly is: 'submit';
  /** The argument that has the keys `method` and `action`. */
  readonly options?: number;
}
