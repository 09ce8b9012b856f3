// Apart from the rewrite, so that loading a build's config doesn't load a parser.
export const sourceFile = /\.(?:[jt]sx|[mc]?[jt]s)$/;
export const foreignFile = /[\\/](?:node_modules|__isograph)[\\/]/;
