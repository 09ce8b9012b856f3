import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { transform, type Loader, type TransformFailure } from 'esbuild';

const loaders: Readonly<Record<string, Loader>> = {
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.tsx': 'tsx',
  '.json': 'json',
};

/** A source file as CommonJS. One that doesn't parse becomes a module that throws when loaded. */
export async function transpile(text: string, path: string): Promise<string> {
  const loader = loaders[extname(path)] ?? 'jsx';
  const isFlow = loader === 'jsx' && /^\s*(\/\/|\/?\*+).*@flow\b/m.test(text);
  try {
    return await toCommonJs(isFlow ? await withoutFlow(text, path) : text, loader).catch(
      async (error: unknown) => {
        if (loader !== 'jsx' || isFlow) throw error;
        return toCommonJs(await withoutFlow(text, path), loader);
      },
    );
  } catch (error) {
    const cause = (error as TransformFailure).errors?.[0]?.text ?? (error as Error).message;
    return `throw new SyntaxError(${JSON.stringify(`${path}: ${cause}`)});`;
  }
}

async function toCommonJs(text: string, loader: Loader): Promise<string> {
  const { code } = await transform(text.replace(/^#!.*/, ''), {
    loader,
    format: 'cjs',
    platform: 'neutral',
    target: 'node20',
    jsx: 'automatic',
    charset: 'utf8',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.env': 'process.env' },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    logLevel: 'silent',
  });
  return code;
}

async function withoutFlow(text: string, path: string): Promise<string> {
  const { transformAsync } = await import('@babel/core');
  const result = await transformAsync(text, {
    filename: path,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    sourceType: 'unambiguous',
    presets: [createRequire(import.meta.url).resolve('@babel/preset-flow')],
    parserOpts: { plugins: ['jsx', 'decorators-legacy'] },
  });
  return result?.code ?? '';
}
