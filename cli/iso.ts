#!/usr/bin/env node
import module from 'node:module';
import type * as Cli from './main.js';

// Node 22 can keep compiled code between runs, for what is loaded after this call.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

// Not an import, which the build would put in this file, out of the cache's reach.
const { main } = module.createRequire(import.meta.url)('./main.js') as typeof Cli;
void main(process.argv.slice(2));
