// A short, stable path for `jscodeshift -t`, which takes a file and not a package entry.
module.exports = require('./dist/cjs/codemods/transform/index.cjs');
