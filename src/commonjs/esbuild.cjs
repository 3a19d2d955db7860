module.exports = require('./esbuild.js').default
module.exports.default = module.exports
