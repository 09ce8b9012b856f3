// Stands between the program and the disk, so that a test can act at any one of its steps.
// As a preload, it kills the process at the step that KILL_AT gives.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const changing = ['mkdirSync', 'renameSync', 'linkSync', 'copyFileSync', 'rmSync', 'rmdirSync'];

/** Calls `onStep(name, path)` before each change to the disk, and halfway through each write. */
export function interceptDisk(onStep) {
  const real = { ...fs };
  const { open: realOpen, unlink: realUnlink } = fs.promises;
  const firstHalf = (data) => data.slice(0, data.length >> 1);

  for (const name of changing) {
    fs[name] = (...args) => {
      onStep(name, String(args[0]));
      return real[name](...args);
    };
  }
  fs.writeFileSync = (path, data, options) => {
    real.writeFileSync(path, firstHalf(data), options);
    onStep('writeFileSync', String(path));
    real.writeFileSync(path, data);
  };
  fs.promises.open = async (path, flags, mode) => {
    if (flags !== 'w') return realOpen(path, flags, mode);
    onStep('open', path);
    const handle = await realOpen(path, flags, mode);
    const write = handle.writeFile.bind(handle);
    handle.writeFile = async (data) => {
      await write(firstHalf(data));
      onStep('write', path);
      await write(data.slice(data.length >> 1));
    };
    return handle;
  };
  fs.promises.unlink = async (path) => {
    onStep('unlink', path);
    return realUnlink(path);
  };
  syncBuiltinESMExports();

  return function restore() {
    for (const name of [...changing, 'writeFileSync']) fs[name] = real[name];
    Object.assign(fs.promises, { open: realOpen, unlink: realUnlink });
    syncBuiltinESMExports();
  };
}

export function systemError(code) {
  return Object.assign(new Error(`${code}: injected`), { code, syscall: 'write' });
}

if (process.env.KILL_AT) {
  // Either a step's number, or `name:count` for that call of one function.
  const [count, only] = process.env.KILL_AT.split(':').reverse();
  let steps = 0;
  interceptDisk((name) => {
    if ((only ?? name) === name && ++steps === Number(count)) process.kill(process.pid, 'SIGKILL');
  });
}
