import { withBuildErrors } from './failure.js';
import { configOfFile, type PluginOptions } from './project.js';
import { planRewrite } from './rewrite.js';
import { splice, type SpliceMode } from './splice.js';

export interface LoaderOptions extends PluginOptions {
  readonly development: boolean;
}

/** The part of webpack's loader API that webpack 4, webpack 5 and Turbopack all have. */
interface LoaderContext {
  readonly query: LoaderOptions;
  readonly resourcePath: string;
  readonly rootContext: string;
  readonly loaders?: readonly { readonly path: string }[];
  addDependency(file: string): void;
  callback(error: null, code: string, map?: object): void;
}

export default function loader(this: LoaderContext, text: string, inputMap?: object): void {
  const { resourcePath: file, rootContext, query: options } = this;
  const rewrite = withBuildErrors(() =>
    planRewrite(text, file, () => configOfFile(file, rootContext, options)),
  );
  if (!rewrite) return this.callback(null, text, inputMap);
  this.addDependency(rewrite.config.file);
  const { code, map } = splice(text, file, rewrite, modeOf(this));
  // Babel takes only a plain object for a map.
  this.callback(null, code, JSON.parse(map.toString()) as object);
}

function modeOf({ loaders = [], resourcePath, query }: LoaderContext): SpliceMode {
  // ts-loader checks the text that it is handed, and resolvers get their types from `iso`.
  const isChecked = loaders.some(({ path }) => /[\\/]ts-loader[\\/]/.test(path));
  if (isChecked && /tsx?$/.test(resourcePath)) return 'typed';
  return query.development ? 'development' : 'build';
}
