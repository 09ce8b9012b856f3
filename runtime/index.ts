export type {
  Artifact,
  EntrypointArtifact,
  FieldReference,
  IsographEntrypoint,
  LazyArtifact,
  LoadableArtifact,
  NormalizationAst,
  Operation,
  ReaderArtifact,
  ReaderAst,
  ReferenceArtifact,
  ResolverParam,
} from './core/artifacts.js';
export type { FragmentReference } from './core/source.js';
export type * from './core/types.js';
export { FragmentReader, FragmentRenderer, type FieldComponent } from './react/FragmentReader.js';
export { KeepState } from './react/KeepState.js';
export { useResult } from './react/useResult.js';
