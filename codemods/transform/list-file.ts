import { writeSync } from 'node:fs';
import { resolve } from 'node:path';

/** A jscodeshift transform that changes nothing, and names each file on descriptor 3. */
export default function listFile({ path }: { readonly path: string }): void {
  writeSync(3, `${resolve(path)}\0`);
}
